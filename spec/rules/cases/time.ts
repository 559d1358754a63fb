import * as rx from 'rxjs';
import {
  assignTimestamps,
  fromStreamElements,
  record,
  toStreamElements,
  watermark,
} from 'rxjs-datastream';
import { bad, type Family, type Reading } from '../Family';

export default {
  operators: {
    assignTimestamps: {
      pipelines: { 'by function': (call) => assignTimestamps<Reading>((r) => call(r.time)) },
      badArguments: [
        () => assignTimestamps(bad(undefined)),
        () => assignTimestamps<Reading>('time', { maxOutOfOrderness: bad('5 parsecs') }),
      ],
    },
    toStreamElements: {
      pipelines: {
        'with event time': () => (source) =>
          source.pipe(assignTimestamps('time'), toStreamElements()),
      },
      badArguments: [],
      whenEmpty: [watermark(Infinity)],
    },
    fromStreamElements: {
      pipelines: {
        'with watermarks': () => (source) =>
          source.pipe(
            rx.map((r) => (r.value % 3 === 2 ? watermark(r.time) : record(r, r.time))),
            fromStreamElements(),
          ),
      },
      badArguments: [],
    },
  },
  notOperators: ['record', 'watermark'],
} satisfies Family;
