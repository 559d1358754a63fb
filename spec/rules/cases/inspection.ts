import { createMonitor, map, uid } from 'rxjs-datastream';
import { bad, type Family, type Reading } from '../Family';

export default {
  operators: {
    uid: {
      pipelines: {
        'on a plain source': () => uid('readings'),
        'watched by a monitor': (call) => (source) =>
          source.pipe(
            map((r: Reading) => call(r.value)),
            uid('values'),
            createMonitor().watch(),
          ),
      },
      badArguments: [() => uid(''), () => uid(bad(undefined))],
    },
  },
  notOperators: ['createMonitor', 'planOf', 'toMermaid'],
} satisfies Family;
