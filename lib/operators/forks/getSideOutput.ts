import type { OperatorFunction } from 'rxjs';
import { DataStreamError } from '../../engine/DataStreamError';
import { forkOf } from '../../engine/Fork';
import { tagIdOf, type OutputTag } from '../../engine/OutputTag';
import { isStream, Stream } from '../../engine/Stream';
import { NODE } from '../../engine/StreamNode';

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
    if (!isStream(source) || !source[NODE].hasSideOutputs) {
      const message =
        `the operator just before cannot emit '${tagId}'. Take a side output directly from ` +
        'the process function that writes it, or from the operator that has it as an option.';
      throw new DataStreamError('INVALID_ARGUMENT', 'getSideOutput', message);
    }
    const fork = forkOf(source);
    return new Stream({ name: 'getSideOutput', inputs: [source] }, (out, task) =>
      fork.join(out, task, tagId),
    );
  };
}
