import * as rx from 'rxjs';
import {
  assignTimestamps,
  fromStreamElements,
  record,
  sortByEventTime,
  toStreamElements,
  watermark,
} from 'rxjs-datastream';
import { bad, type Family, type Reading } from '../Family';

export default {
  operators: {
    assignTimestamps: {
      pipelines: {
        'by function': (call) => assignTimestamps<Reading>((r) => call(r.time)),
        'with a generator': (call) =>
          assignTimestamps<Reading>('time', {
            generator: () => ({ onEvent: (_r, time, output) => output.emitWatermark(call(time)) }),
          }),
        'with an interval': () => assignTimestamps<Reading>('time', { interval: 200 }),
        'with maxFutureSkew': (call) =>
          assignTimestamps<Reading>('time', { maxFutureSkew: 50, onFuture: call }),
      },
      badArguments: [
        () => assignTimestamps(bad(undefined)),
        () => assignTimestamps<Reading>('time', { maxOutOfOrderness: bad('5 parsecs') }),
        () => assignTimestamps<Reading>('time', { interval: 0 }),
        () => assignTimestamps<Reading>('time', { idleTimeout: -1 }),
        () => assignTimestamps<Reading>('time', { advanceWhenQuiet: bad(true) }),
        () => assignTimestamps<Reading>('time', { onFuture() {} }),
        () => assignTimestamps<Reading>('time', { maxFutureSkew: 0, futureOutput: bad('future') }),
        () => assignTimestamps<Reading>('time', { generator: bad({ onEvent() {} }) }),
        () => assignTimestamps<Reading>('time', { generator: bad(() => {}), maxOutOfOrderness: 1 }),
      ],
    },
    sortByEventTime: {
      pipelines: {
        'with late records': (call) => (source) =>
          source.pipe(
            assignTimestamps((r) => (r.value % 3 === 2 ? 0 : r.time)),
            sortByEventTime({ onLate: call }),
          ),
      },
      badArguments: [
        () => sortByEventTime({ maxBuffered: 0 }),
        () => sortByEventTime({ onLate: bad('log') }),
        () => sortByEventTime({ lateOutput: bad('late') }),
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
