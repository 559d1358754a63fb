import { groupBy, mergeMap, pipe, scan, type Observable } from 'rxjs';
import { assignTimestamps, keyBy, session, sliding, sum, tumbling, window } from 'rxjs-datastream';
import type { WindowAssigner } from 'rxjs-datastream';
import type { Row, Suite } from '../Suite';
import { heldByKeys, peakWithNewKeys } from '../workloads/heap';
import { addReadings, WINDOW, type Reading } from '../workloads/readings';

const rollingSum = pipe(
  keyBy((r: Reading) => r.key),
  sum('value'),
);
const rollingSumInRxjs = pipe(
  groupBy((r: Reading) => r.key),
  mergeMap((group) => group.pipe(scan(addReadings))),
);

function flatMemory(kind: string, assigner: WindowAssigner, windowsPerKey: number): Row {
  const windowedSum = (source: Observable<Reading>) =>
    source.pipe(assignTimestamps('time'), keyBy('key'), window(assigner), sum('value'));
  return {
    name: `flat-${kind}`,
    description: `Peak live heap of the process, for ${kind} windows and a new key every ten records.`,
    measures: 'heap',
    contenders: {
      '50 million': peakWithNewKeys(50_000_000, windowsPerKey, windowedSum),
      '5 million': peakWithNewKeys(5_000_000, windowsPerKey, windowedSum),
    },
    comparisons: [{ of: '50 million', against: '5 million', per: 'run', aim: 0.9 }],
  };
}

export default {
  title: 'Memory',
  rows: [
    {
      name: 'heap-per-key',
      description: 'A rolling sum over a million keys, with two records each.',
      measures: 'heap',
      contenders: {
        ours: heldByKeys(1_000_000, rollingSum),
        'ours, 100,000 keys': heldByKeys(100_000, rollingSum),
        RxJS: heldByKeys(1_000_000, rollingSumInRxjs),
      },
      comparisons: [
        { of: 'ours', against: 'RxJS', per: 'key', floor: 10, aim: 20 },
        { of: 'ours', against: 'ours, 100,000 keys', per: 'key', aim: 0.9 },
      ],
    },
    flatMemory('tumbling', tumbling(WINDOW), 1),
    flatMemory('sliding', sliding(2 * WINDOW, WINDOW), 2),
    flatMemory('session', session(WINDOW), 1),
  ],
} satisfies Suite;
