import type { OperatorFunction } from 'rxjs';
import { forkOf } from '../../engine/Fork';
import { checkSideOutput, tagIdOf, type OutputTag } from '../../engine/OutputTag';
import { Stream } from '../../engine/Stream';

/**
 * The side output `tag` of the operator just before, with that operator's watermarks. From here on
 * that operator's stream is multicast: its subscribers share one run. With a synchronous source,
 * subscribe to both through `union` or `execute`, so that the source is read once.
 *
 * @example
 * const accepted$ = orders$.pipe(process(validate));
 * const rejected$ = accepted$.pipe(getSideOutput(rejected));
 */
export function getSideOutput<S>(tag: OutputTag<S>): OperatorFunction<unknown, S> {
  const tagId = tagIdOf('getSideOutput', tag);
  return (source) => {
    checkSideOutput('getSideOutput', source, tagId);
    const fork = forkOf(source as Stream<unknown>);
    return new Stream({ name: 'getSideOutput', inputs: [source] }, (out, task) =>
      fork.join(out, task, tagId),
    );
  };
}
