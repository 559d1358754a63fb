import { generateEvents } from '../nexmark/events';
import { onFlink } from '../nexmark/flink';
import * as queries from '../nexmark/queries';
import type { Row, Suite, Trial } from '../Suite';

const EVENTS = 1_000_000;

function row(number: number, query: queries.Query, description: string): Row {
  const prepare = (): Trial => {
    const events = generateEvents(EVENTS);
    return { run: (checksum) => query(events, checksum) };
  };
  return {
    name: `nexmark-${number}`,
    description,
    contenders: { ours: { records: EVENTS, prepare }, Flink: onFlink(number, EVENTS) },
    comparisons: [{ of: 'ours', against: 'Flink' }],
  };
}

export default {
  title: 'Nexmark, against Flink',
  rows: [
    row(1, queries.currencyConversion, "Each bid's price in another currency."),
    row(2, queries.selection, 'The bids on one auction in 123.'),
    row(5, queries.hotItems, 'Every 2 s, the auction with the most bids in the last 10 s.'),
    row(7, queries.highestBid, 'The highest bid of each 10 s.'),
    row(8, queries.newSellers, 'People who joined and opened an auction in the same 10 s.'),
    row(11, queries.userSessions, "The number of bids in each bidder's sessions, with a 10 s gap."),
  ],
  mean: { floor: 1.5, aim: 3 },
} satisfies Suite;
