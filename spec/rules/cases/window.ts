import type { Observable } from 'rxjs';
import {
  apply,
  assignTimestamps,
  continuousProcessingTimeTrigger,
  countWindow,
  countWindowAll,
  deltaEvictor,
  deltaTrigger,
  globalWindow,
  keyBy,
  session,
  sliding,
  tumbling,
  window,
  windowAll,
} from 'rxjs-datastream';
import { bad, type Family, type Reading } from '../Family';

const timed = assignTimestamps<Reading>('time');
const keyed = (source: Observable<Reading>) => source.pipe(timed, keyBy('id'));
const oneLate = assignTimestamps<Reading>((r) => (r.value === 7 ? 0 : r.time));

export default {
  operators: {
    window: {
      pipelines: {
        'in event time': () => (source) => keyed(source).pipe(window(tumbling(40))),
        'in processing time': () => (source) =>
          keyed(source).pipe(window(tumbling('1s', { time: 'processing' }))),
        sliding: () => (source) => keyed(source).pipe(window(sliding(40, 20))),
        'in sessions': (call) => (source) => keyed(source).pipe(window(session(() => call(25)))),
        'with a delta trigger': (call) => (source) =>
          keyed(source).pipe(window(globalWindow(), { trigger: deltaTrigger(1, () => call(2)) })),
        'with a delta evictor': (call) => (source) =>
          keyed(source).pipe(window(tumbling(40), { evictor: deltaEvictor(1, () => call(0)) })),
        'with a continuous trigger': () => (source) =>
          keyed(source).pipe(
            window(tumbling('5s', { time: 'processing' }), {
              trigger: continuousProcessingTimeTrigger('1s'),
            }),
          ),
        'with onLate': (call) => (source) =>
          source.pipe(oneLate, keyBy('id'), window(tumbling(40), { onLate: call })),
      },
      badArguments: [() => window(bad(1000)), () => window(tumbling(1), { allowedLateness: -1 })],
    },
    windowAll: {
      pipelines: {
        'in event time': () => (source) => source.pipe(timed, windowAll(tumbling(40))),
        'in processing time': () => windowAll(tumbling('1s', { time: 'processing' })),
        'with late firings': () => (source) =>
          source.pipe(oneLate, windowAll(tumbling(40), { allowedLateness: 100 })),
        'with a trigger': (call) => (source) =>
          source.pipe(
            timed,
            windowAll(tumbling(40), { trigger: { onElement: () => call('fire') } }),
          ),
      },
      badArguments: [
        () => windowAll(bad(undefined)),
        () => windowAll(tumbling(1), bad({ late: 1 })),
      ],
    },
    countWindow: {
      pipelines: {
        tumbling: () => (source) => source.pipe(keyBy('id'), countWindow(4, { flush: true })),
        sliding: () => (source) => source.pipe(keyBy('id'), countWindow(3, 2)),
      },
      badArguments: [
        () => countWindow(0),
        () => countWindow(2, 0.5),
        () => countWindow(2, bad(null)),
        () => countWindow(2, 1, bad({ flush: 1 })),
      ],
    },
    countWindowAll: {
      pipelines: { tumbling: () => countWindowAll(3) },
      badArguments: [() => countWindowAll(bad('3')), () => countWindowAll(3, bad({ slide: 1 }))],
    },
    apply: {
      pipelines: {
        'in event time': (call) => (source) =>
          keyed(source).pipe(
            window(tumbling(40)),
            apply((key, span, values) => call([{ key, span, values }])),
          ),
        'in processing time': (call) => (source) =>
          source.pipe(
            windowAll(tumbling('1s', { time: 'processing' })),
            apply((_key, _span, values) => call([values])),
          ),
        'fired often': () => (source) =>
          source.pipe(
            timed,
            windowAll(tumbling(40), { trigger: { onElement: () => 'fire' } }),
            apply((_key, _span, values) => [values]),
          ),
      },
      badArguments: [() => apply(bad({}))],
    },
  },
  notOperators: [
    'tumbling',
    'sliding',
    'session',
    'calendar',
    'globalWindow',
    'eventTimeTrigger',
    'processingTimeTrigger',
    'countTrigger',
    'purgingTrigger',
    'deltaTrigger',
    'continuousEventTimeTrigger',
    'continuousProcessingTimeTrigger',
    'processingTimeoutTrigger',
    'countEvictor',
    'timeEvictor',
    'deltaEvictor',
  ],
} satisfies Family;
