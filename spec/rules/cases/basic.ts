import { filter, flatMap, map, project } from 'rxjs-datastream';
import { bad, type Family, type Reading } from '../Family';

export default {
  operators: {
    map: {
      pipelines: {
        'with a function': (call) => map((r: Reading) => call(r.value)),
        'with an object': (call) => map({ map: (r: Reading) => call(r), close() {} }),
      },
      badArguments: [() => map(bad(1)), () => map(bad({}))],
    },
    filter: {
      pipelines: { 'with a function': (call) => filter((r: Reading) => call(r.value !== 2)) },
      badArguments: [() => filter(bad(undefined))],
    },
    flatMap: {
      pipelines: {
        collecting: (call) => flatMap((r: Reading, out) => [r, call(r.id)].forEach(out.collect)),
        yielding: (call) =>
          flatMap(function* (r: Reading) {
            yield r.value;
            yield call(r.time);
          }),
      },
      badArguments: [() => flatMap(bad(null))],
    },
    project: {
      pipelines: { 'by name': () => (source) => source.pipe(project('place', 'id')) },
      badArguments: [() => project(...(bad([]) as [never])), () => project(bad({}))],
    },
  },
  notOperators: ['DataStreamError'],
} satisfies Family;
