import type { Row, Suite } from '../Suite';
import { mixed } from '../workloads/mixed';
import { KEYS, RECORDS, WINDOW } from '../workloads/readings';
import { slidingCountSum, slidingSum } from '../workloads/slidingSum';

// The inputs of time windows are ten of the longest window long, so few windows are part-filled.
const WIDE_SLIDES = { records: 10 * 60 * WINDOW, keys: KEYS, slide: WINDOW };
const NARROW_SLIDES = { records: 10 * 3600 * 50, keys: 50, slide: 50 };
const EVERY_20TH = { records: RECORDS, keys: 100, slide: 20 };
const EVERY_RECORD = { records: RECORDS / 2, keys: 25, slide: 1 };

const againstTumbling: Row['comparisons'] = [
  { of: '60 slides', against: 'tumbling', floor: 0.4, aim: 0.8 },
  { of: '60 slides', against: 'tumbling', per: 'result' },
];
const againstShorter: Row['comparisons'] = [
  { of: '3,600 slides', against: '60 slides' },
  { of: '3,600 slides', against: '60 slides', per: 'result', aim: 1 },
];

const sliding60: Row = {
  name: 'sliding-60',
  description: 'A keyed sum over windows of 60 slides, against tumbling windows of one slide.',
  contenders: { '60 slides': slidingSum(60, WIDE_SLIDES), tumbling: slidingSum(1, WIDE_SLIDES) },
  comparisons: againstTumbling,
};

export default {
  title: 'Sliding windows',
  rows: [
    sliding60,
    mixed(sliding60),
    {
      name: 'sliding-3600',
      description: '50 keys and 50 records a slide, so that the cost is mostly that of results.',
      contenders: {
        '3,600 slides': slidingSum(3600, NARROW_SLIDES),
        '60 slides': slidingSum(60, NARROW_SLIDES),
      },
      comparisons: againstShorter,
    },
    {
      name: 'count-60',
      description: '`countWindow(1200, 20)` against `countWindow(20)`, over 100 keys.',
      contenders: {
        '60 slides': slidingCountSum(60, EVERY_20TH),
        tumbling: slidingCountSum(1, EVERY_20TH),
      },
      comparisons: againstTumbling,
    },
    {
      name: 'count-3600',
      description: '`countWindow(3600, 1)` against `countWindow(60, 1)`, over 25 keys.',
      contenders: {
        '3,600 slides': slidingCountSum(3600, EVERY_RECORD),
        '60 slides': slidingCountSum(60, EVERY_RECORD),
      },
      comparisons: againstShorter,
    },
  ],
} satisfies Suite;
