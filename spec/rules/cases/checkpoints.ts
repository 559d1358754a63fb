import { defer, map } from 'rxjs';
import { checkpointed, memoryStorage, stateless } from 'rxjs-datastream';
import { bad, type Family, type Reading } from '../Family';

/** The rules run a pipeline several times, and expect each run to start afresh. */
const storage = { open: () => memoryStorage().open() };

export default {
  operators: {
    checkpointed: {
      pipelines: {
        'on demand only': () => (source) =>
          defer(() => source).pipe(checkpointed({ storage, interval: Infinity })),
      },
      badArguments: [
        () => checkpointed(bad(undefined)),
        () => checkpointed(bad({})),
        () => checkpointed({ storage, interval: 0 }),
        () => checkpointed({ storage, keep: 0 }),
        () => checkpointed({ storage, trigger: bad(1) }),
        () => checkpointed({ storage, classes: bad({ Money: 1 }) }),
        () => checkpointed({ storage, discard: bad('sum#1') }),
        () => checkpointed({ storage, onWarning: bad(1) }),
      ],
    },
    stateless: {
      pipelines: { map: (call) => stateless(map((r: Reading) => call(r.value))) },
      badArguments: [() => stateless(bad(1))],
    },
  },
  notOperators: ['memoryStorage', 'fileStorage', 'indexedDbStorage'],
} satisfies Family;
