import { filter, iterate, map } from 'rxjs-datastream';
import { bad, type Call, type Family, type Pipeline } from '../Family';

const doubling =
  (call: Call): Pipeline =>
  (source) =>
    source.pipe(
      map((r) => r.value + 1),
      iterate((loop$) => ({
        feedback: loop$.pipe(
          filter((n) => n < 10),
          map((n) => call(n * 2)),
        ),
        output: loop$.pipe(filter((n) => n >= 10)),
      })),
    );

export default {
  operators: {
    iterate: {
      pipelines: { doubling },
      badArguments: [
        () => iterate(bad({})),
        () =>
          iterate(
            bad(() => {}),
            { maxWait: -1 },
          ),
      ],
    },
  },
} satisfies Family;
