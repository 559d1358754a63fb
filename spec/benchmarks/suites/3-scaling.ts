import type { NodeContender, Row, Suite } from '../Suite';
import { onReadings } from '../workloads/onReadings';
import { intervalJoins, sessions, timers } from '../workloads/pendingState';
import { KEYS, RECORDS } from '../workloads/readings';
import * as rollingSum from '../workloads/rollingSum';
import * as tumblingSum from '../workloads/tumblingSum';

/** log(2,000) / log(20,000): what a logarithm of the pending state costs at ten times the size. */
const LOGARITHMIC = 0.77;

function tenTimesPending(name: string, work: string, at: (records: number) => NodeContender): Row {
  return {
    name,
    description: `${work}, over 20 keys. The 10x run holds ten times as many at once.`,
    contenders: { '10x': at(200_000), '1x': at(20_000) },
    comparisons: [{ of: '10x', against: '1x', aim: LOGARITHMIC }],
  };
}

function tenTimesInput(name: string, jobs: typeof rollingSum | typeof tumblingSum): Row[] {
  const ours = (records: number, keys: number) =>
    onReadings(jobs.byName, { records, keys, model: jobs.inLoop });
  const loop = (keys: number) => onReadings(jobs.inLoop, { keys, model: jobs.byName });
  return [
    {
      name: `records-10x-${name}`,
      description: `The work of \`${name}\`, on ten times the records.`,
      contenders: { '10x': ours(5 * RECORDS, KEYS), '1x': ours(RECORDS / 2, KEYS) },
      comparisons: [{ of: '10x', against: '1x', aim: 0.9 }],
    },
    {
      name: `keys-10x-${name}`,
      description: `The work of \`${name}\`, on 10,000 keys. The loop shows what the job itself needs.`,
      contenders: {
        '10x': ours(RECORDS, 10 * KEYS),
        '1x': ours(RECORDS, KEYS),
        'loop, 10x': loop(10 * KEYS),
        'loop, 1x': loop(KEYS),
      },
      comparisons: [
        { of: '10x', against: '1x' },
        { of: 'loop, 10x', against: 'loop, 1x' },
      ],
    },
  ];
}

export default {
  title: 'Scaling',
  rows: [
    tenTimesPending('sessions', 'Sessions that merge out of order', sessions),
    tenTimesPending('timers', 'An event-time timer for each record', timers),
    tenTimesPending('interval-join', 'Records buffered by `intervalJoin`', intervalJoins),
    ...tenTimesInput('reduce', rollingSum),
    ...tenTimesInput('tumbling', tumblingSum),
  ],
} satisfies Suite;
