import type { Stream } from '../../../engine/Stream';
import { NODE, type StreamNode } from '../../../engine/StreamNode';
import { isUnkeyedWindow } from './operatorKinds';

/** How records get from the subtasks of one stage to those of the next. */
export type Routing =
  | { readonly by: 'key'; readonly keyOf: (value: never) => unknown }
  | { readonly by: 'partitioner'; readonly createRoute: NonNullable<StreamNode['createRoute']> }
  /** All that one subtask sends goes to one subtask, and so stays in order. */
  | { readonly by: 'sender' }
  | { readonly by: 'broadcast' };

/** A stream of records that an operator takes. */
export interface Feed {
  readonly stream: Stream<unknown>;
  readonly routing: Routing;
}

/** The feeds of an operator, looking through the `keyBy`, `window` and `connect` fused with it. */
export function feedsOf(node: StreamNode): Feed[] {
  const { name, inputs, keysOf, createRoute } = node;
  const feeds = (inputs as Stream<unknown>[]).flatMap((stream, index): Feed[] => {
    if (keysOf) return [{ stream, routing: { by: 'key', keyOf: keysOf[index] } }];
    if (createRoute) return [{ stream, routing: { by: 'partitioner', createRoute } }];
    const isFused = stream[NODE].isFusable && !isUnkeyedWindow(node);
    return isFused ? feedsOf(stream[NODE]) : [{ stream, routing: { by: 'sender' } }];
  });
  if (name !== 'broadcastProcess' || feeds.length !== 2) return feeds;
  return [feeds[0], { stream: feeds[1].stream, routing: { by: 'broadcast' } }];
}

/** The operator, and before it those that are fused with it. */
export function fusedNodes(node: StreamNode): StreamNode[] {
  const inputs = (node.inputs as Stream<unknown>[]).map((input) => input[NODE]);
  return [...inputs.filter(({ isFusable }) => isFusable).flatMap(fusedNodes), node];
}
