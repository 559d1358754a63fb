import { process } from 'rxjs-datastream';
import { bad, type Family, type Reading } from '../Family';

export default {
  operators: {
    process: {
      pipelines: {
        'with a function': (call) =>
          process((r: Reading, ctx, out) => out.collect([call(r), ctx.timestamp])),
      },
      badArguments: [() => process(bad({})), () => process(() => {}, { scheduler: bad(1) })],
    },
  },
} satisfies Family;
