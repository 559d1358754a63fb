import * as rx from 'rxjs';
import { asyncMap } from 'rxjs-datastream';
import { bad, type Family } from '../Family';

export default {
  operators: {
    asyncMap: {
      pipelines: {
        'over values': (call) => asyncMap((r) => call(r.id)),
        'over Observables': (call) => asyncMap((r) => rx.of(call(r.id), r.time), { timeout: '1s' }),
        'over promises': () => asyncMap(async (r) => r.time, { capacity: 3, ordered: false }),
      },
      badArguments: [
        () => asyncMap(bad({})),
        () => asyncMap(rx.identity, { capacity: 0 }),
        () => asyncMap(rx.identity, { timeout: -1 }),
        () => asyncMap(rx.identity, { onTimeout: () => 0 }),
        () => asyncMap(rx.identity, { retry: -1 }),
        () => asyncMap(rx.identity, { retry: { count: 1, delay: bad('soon') } }),
        () => asyncMap(rx.identity, bad({ concurrency: 4 })),
      ],
    },
  },
} satisfies Family;
