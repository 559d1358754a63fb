// Generator.java makes the same events. Change both together.
import { randomIntegers } from '../workloads/readings';

export interface Person {
  readonly id: number;
  readonly name: string;
}

export interface Auction {
  readonly id: number;
  readonly seller: number;
  readonly reserve: number;
}

export interface Bid {
  readonly auction: number;
  readonly bidder: number;
  readonly price: number;
  readonly time: number;
}

/** Holds one of a person, an auction and a bid. */
export interface Event {
  readonly time: number;
  readonly person: Person | null;
  readonly auction: Auction | null;
  readonly bid: Bid | null;
}

const EVENTS_PER_MILLI = 10;

export function generateEvents(count: number): Event[] {
  const next = eventGenerator();
  const events: Event[] = [];
  while (events.length < count) events.push(next());
  return events;
}

/** In every 50 events: a person, three auctions and 46 bids, which favour recent and hot ids. */
export function eventGenerator(): () => Event {
  const random = randomIntegers(1);
  const recent = (total: number, span: number): number => total - 1 - random(Math.min(total, span));
  const hot = (total: number): number => total - 1 - ((total - 1) % 100);
  let [events, people, auctions] = [0, 0, 0];
  return () => {
    const index = events++;
    const time = Math.floor(index / EVENTS_PER_MILLI) | 0;
    if (index % 50 === 0) {
      const person = { id: people++, name: `person-${random(10_000)}` };
      return { time, person, auction: null, bid: null };
    }
    if (index % 50 <= 3) {
      const seller = random(4) > 0 ? hot(people) : recent(people, 1000);
      const auction = { id: auctions++, seller, reserve: random(1_000_000) };
      return { time, person: null, auction, bid: null };
    }
    const auction = random(2) > 0 ? hot(auctions) : recent(auctions, 100);
    const bidder = random(4) > 0 ? hot(people) : recent(people, 1000);
    const bid = { auction, bidder, price: random(1_000_000), time };
    return { time, person: null, auction: null, bid };
  };
}
