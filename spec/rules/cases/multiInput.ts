import * as rx from 'rxjs';
import { coFlatMap, coMap, connect, coProcess, union } from 'rxjs-datastream';
import { bad, type Family, type Reading } from '../Family';

const first = connect<Reading, Reading>(rx.EMPTY);
const second = (source: rx.Observable<Reading>) => rx.EMPTY.pipe(connect(source));

export default {
  operators: {
    union: {
      pipelines: {
        'as the first input': () => union(rx.EMPTY),
        'as the last input': () => (source) => rx.EMPTY.pipe(union(rx.EMPTY, source)),
      },
      badArguments: [() => union(bad([1]))],
    },
    connect: {
      pipelines: { 'as the first input': () => first, 'as the second input': () => second },
      badArguments: [() => connect(bad(undefined))],
    },
    coMap: {
      pipelines: {
        'as the first input': (call) => rx.pipe(first, coMap({ map1: call, map2: call })),
        'as the second input': (call) => rx.pipe(second, coMap({ map1: call, map2: call })),
        unfused: (call) =>
          rx.pipe(
            first,
            rx.tap(() => {}),
            coMap({ map1: call, map2: call }),
          ),
      },
      badArguments: [() => coMap(bad({ map1: rx.identity }))],
    },
    coFlatMap: {
      pipelines: {
        'as the second input': (call) =>
          rx.pipe(second, coFlatMap({ flatMap1: () => [], flatMap2: (r) => call([r.id, r.time]) })),
      },
      badArguments: [() => coFlatMap(bad(rx.identity))],
    },
    coProcess: {
      pipelines: {
        'as the first input': (call) =>
          rx.pipe(
            first,
            coProcess({ processElement1: (r) => call([r]), processElement2: () => [] }),
          ),
      },
      badArguments: [() => coProcess(bad({}))],
    },
  },
} satisfies Family;
