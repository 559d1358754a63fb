// Queries.java has the same queries, step for step.
import type { Observable } from 'rxjs';
import {
  agg,
  aggregate,
  assignTimestamps,
  coGroup,
  filter,
  fromCollection,
  keyBy,
  map,
  reduce,
  select,
  session,
  sliding,
  split,
  tumbling,
  window,
  windowAll,
} from 'rxjs-datastream';
import type { Checksum } from '../Checksum';
import { drain } from '../workloads/drain';
import type { Bid, Event } from './events';

export type Query = (events: readonly Event[], checksum: Checksum) => Promise<void>;

function timed(events: readonly Event[]): Observable<Event> {
  return fromCollection(events).pipe(assignTimestamps('time', { maxOutOfOrderness: '4s' }));
}

export function bids(events: Observable<Event>): Observable<Bid> {
  return events.pipe(
    filter((event) => event.bid !== null),
    map((event) => event.bid!),
  );
}

export const currencyConversion: Query = (events, checksum) => {
  const converted = bids(fromCollection(events)).pipe(
    map(({ auction, bidder, price, time }) => ({
      auction,
      bidder,
      price: ((price * 908) / 1000) | 0,
      time,
    })),
  );
  return drain(converted, (bid) => checksum.add(bid.auction, bid.bidder, bid.price));
};

export const selection: Query = (events, checksum) => {
  const selected = bids(fromCollection(events)).pipe(
    filter((bid) => bid.auction % 123 === 0),
    map(({ auction, price }) => ({ auction, price })),
  );
  return drain(selected, ({ auction, price }) => checksum.add(auction, price));
};

export const hotItems: Query = (events, checksum) => {
  const hottest = bids(timed(events)).pipe(
    keyBy('auction'),
    window(sliding('10s', '2s')),
    aggregate(agg.count()),
    windowAll(tumbling('2s')),
    reduce((a, b) => (b.value > a.value || (b.value === a.value && b.key < a.key) ? b : a)),
  );
  return drain(hottest, ({ key, window, value }) => checksum.add(key, window.end, value));
};

export const highestBid: Query = (events, checksum) => {
  const highest = bids(timed(events)).pipe(
    windowAll(tumbling('10s')),
    reduce((a, b) => (b.price > a.price ? b : a)),
  );
  return drain(highest, (bid) => checksum.add(bid.auction, bid.time, bid.price));
};

export const newSellers: Query = (events, checksum) => {
  // A fork, so that the source is read once, as it is in Flink.
  const kinds = timed(events).pipe(
    filter((event) => event.bid === null),
    split((event) => (event.person ? 'person' : 'auction')),
  );
  const people = kinds.pipe(
    select('person'),
    map((event) => event.person!),
  );
  const auctions = kinds.pipe(
    select('auction'),
    map((event) => event.auction!),
  );
  const sellers = people.pipe(
    coGroup(auctions, { leftKey: 'id', rightKey: 'seller', window: tumbling('10s') }),
    filter(({ left, right }) => left.length > 0 && right.length > 0),
  );
  return drain(sellers, ({ left: [person], right }) =>
    checksum.add(person.id, person.name.length, right.length),
  );
};

export const userSessions: Query = (events, checksum) => {
  const sessions = bids(timed(events)).pipe(
    keyBy('bidder'),
    window(session('10s')),
    aggregate(agg.count()),
  );
  return drain(sessions, ({ key, window, value }) => checksum.add(key, window.end, value));
};
