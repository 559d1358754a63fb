import * as rx from 'rxjs';
import { keyBy, perKey } from 'rxjs-datastream';
import { bad, type Family, type Reading } from '../Family';

const total = rx.scan((sum: number, r: Reading) => sum + r.value, 0);

export default {
  operators: {
    keyBy: {
      pipelines: {
        'by function': (call) => (source) =>
          source.pipe(
            keyBy((r) => call(r.id)),
            rx.mergeAll(),
          ),
        'by two fields': () => (source) =>
          source.pipe(keyBy('id', 'place.floor'), rx.mergeMap(total)),
      },
      badArguments: [() => keyBy(bad(undefined)), () => keyBy(bad({}))],
    },
    perKey: {
      pipelines: {
        'after keyBy': (call) => (source) =>
          source.pipe(
            keyBy('id'),
            perKey((group) => call(total(group))),
          ),
        'after groupBy': () => (source) =>
          source.pipe(
            rx.groupBy((r) => r.id),
            perKey(total),
          ),
        'with expiry': () => (source) => source.pipe(keyBy('id'), perKey(total, { ttl: '1s' })),
      },
      badArguments: [() => perKey(bad(1)), () => perKey(total, { ttl: -1 })],
    },
  },
} satisfies Family;
