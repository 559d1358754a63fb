import { each, type Row, type Suite } from '../Suite';
import * as mapFilter from '../workloads/mapFilter';
import { mixed } from '../workloads/mixed';
import { onReadings } from '../workloads/onReadings';
import * as rollingSum from '../workloads/rollingSum';
import * as tumblingSum from '../workloads/tumblingSum';

const OURS = ['by name', 'by function', 'by name, RxJS source'];

const rows: Row[] = [
  {
    name: 'map-filter',
    description: 'Five steps: `map`, `filter`, `map`, `filter`, `map`.',
    contenders: {
      ours: onReadings(mapFilter.ours),
      'ours, RxJS source': onReadings(mapFilter.fromObservable),
      RxJS: onReadings(mapFilter.inRxjs),
      '@most/core': onReadings(mapFilter.inMost),
    },
    comparisons: [
      ...each(['ours', 'ours, RxJS source'], { against: 'RxJS', floor: 1.5 }),
      ...each(['ours', 'ours, RxJS source'], { against: '@most/core', aim: 1 }),
    ],
  },
  {
    name: 'reduce',
    description: '`keyBy` and `reduce`, against `groupBy`, `mergeMap` and `scan`, and a loop.',
    contenders: keyedContenders(rollingSum),
    comparisons: [
      ...each(OURS, { against: 'RxJS', floor: 3, aim: 5 }),
      ...each(OURS, { against: 'loop', floor: 0.6, aim: 0.9 }),
    ],
  },
  {
    name: 'tumbling',
    description: 'A keyed tumbling sum, against `windowWhen`, `groupBy` and `reduce`, and a loop.',
    contenders: keyedContenders(tumblingSum),
    comparisons: [
      ...each(OURS, { against: 'RxJS', floor: 10, aim: 20 }),
      ...each(OURS, { against: 'loop', floor: 0.4, aim: 0.7 }),
    ],
  },
];

function keyedContenders(jobs: typeof rollingSum | typeof tumblingSum): Row['contenders'] {
  return {
    'by name': onReadings(jobs.byName),
    'by function': onReadings(jobs.byFunction),
    'by name, RxJS source': onReadings(jobs.fromObservable),
    RxJS: onReadings(jobs.inRxjs),
    loop: onReadings(jobs.inLoop),
  };
}

export default {
  title: 'Against RxJS and plain loops',
  rows: rows.flatMap((row) => [row, mixed(row)]),
} satisfies Suite;
