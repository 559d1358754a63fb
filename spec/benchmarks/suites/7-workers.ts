import { pipe, type OperatorFunction } from 'rxjs';
import { fromCollection, gather, partitionByKey } from 'rxjs-datastream';
import { perWorker } from 'rxjs-datastream/workers';
import type { NodeContender, Row, Suite, Targets } from '../Suite';
import { drain } from '../workloads/drain';
import { hashAndSum, startHashing } from '../workloads/hashing';
import { keyCode, keyNames, type Reading } from '../workloads/readings';

const KEYS = 1000;

function contender(records: number, operator: OperatorFunction<Reading, Reading>): NodeContender {
  return {
    records,
    prepare() {
      const keys = keyNames(KEYS);
      const reading = (i: number): Reading => ({ key: keys[i % KEYS], time: i, value: i % 97 });
      const input = Array.from({ length: records }, (_, i) => reading(i));
      return {
        run: (checksum) =>
          drain(fromCollection(input).pipe(operator), ({ key, value }) =>
            checksum.add(keyCode(key), value),
          ),
      };
    },
  };
}

function row(rounds: number, records: number, targets?: Targets): Row {
  const inWorkers = pipe(
    partitionByKey<Reading>(2, 'key'),
    perWorker<Reading>(() => startHashing(rounds)),
    gather(),
  );
  return {
    name: `workers-${rounds}-rounds`,
    description:
      `${rounds} rounds of a hash on each record, then a running sum by key. Every record comes ` +
      'back, and every run starts its workers.',
    contenders: {
      'one thread': contender(records, hashAndSum(rounds)),
      'two workers': contender(records, inWorkers),
    },
    comparisons: [{ of: 'two workers', against: 'one thread', ...targets }],
  };
}

export default {
  title: 'Workers',
  rows: [
    row(0, 300_000),
    row(1000, 300_000),
    row(5000, 150_000),
    row(50_000, 30_000, { aim: 1.5 }),
    // The same work for four times as long, of which starting the workers is a smaller part.
    { ...row(50_000, 120_000, { aim: 1.5 }), name: 'workers-50000-rounds-longer' },
  ],
} satisfies Suite;
