import * as rx from 'rxjs';
import { getSideOutput, outputTag, process, select, split, union } from 'rxjs-datastream';
import { bad, type Family, type Pipeline, type Reading } from '../Family';

const tag = outputTag<Reading>('side');

/** Forks anew for each subscription, since subscribers of one fork share its run by design. */
const unshared =
  (pipeline: Pipeline): Pipeline =>
  (source) =>
    rx.defer(() => pipeline(source));

export default {
  operators: {
    split: {
      pipelines: { 'by function': (call) => unshared(split((r: Reading) => call(r.id))) },
      badArguments: [() => split(bad('id'))],
    },
    select: {
      pipelines: {
        'in a diamond': () =>
          unshared((source) => {
            const named = source.pipe(split((r) => r.id));
            return named.pipe(select('odd'), union(named.pipe(select('even'))));
          }),
      },
      badArguments: [() => select(bad(1))],
    },
    getSideOutput: {
      pipelines: {
        'of process': (call) =>
          unshared((source) =>
            source.pipe(
              process((r, ctx) => ctx.output(tag, call(r))),
              getSideOutput(tag),
            ),
          ),
      },
      badArguments: [() => getSideOutput(bad('side')), () => rx.EMPTY.pipe(getSideOutput(tag))],
    },
  },
  notOperators: ['outputTag'],
} satisfies Family;
