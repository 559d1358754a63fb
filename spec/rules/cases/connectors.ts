import { addSink, addSource, fromCollection, print } from 'rxjs-datastream';
import { bad, type Family, type Reading } from '../Family';

export default {
  operators: {
    addSink: {
      pipelines: {
        synchronous: (call) => addSink((r: Reading) => void call(r)),
        asynchronous: (call) => addSink(async (r: Reading) => void call(r)),
      },
      badArguments: [() => addSink(bad({}))],
    },
    print: { pipelines: { labelled: () => print('label') }, badArguments: [() => print(bad(1))] },
  },
  sources: {
    fromCollection: { create: fromCollection, badArguments: [() => fromCollection(bad(1))] },
    addSource: {
      create: (lines) =>
        addSource<string>((context) => lines.forEach((line) => context.collect(line))),
      badArguments: [() => addSource(bad({}))],
    },
  },
  notOperators: ['execute'],
} satisfies Family;
