import type { Observable, OperatorFunction } from 'rxjs';
import { listing, type Listed } from '../../aggregators/listing';
import { createWindowOperator } from '../../windowing/createWindowOperator';
import type { PaneLabel } from '../../windowing/Pane';
import type { TimeWindow } from '../../windowing/TimeWindow';
import type { WindowFunction } from '../../windowing/WindowFunction';
import type { Connected } from '../multiInput/ConnectedStream';
import type { JoinKeys, KeyOf, KeySelectors, SelectorsFor } from './joinKeys';
import { overBothWindows, separate, type WindowJoinOptions } from './overBothWindows';

/** One firing of one key's window, with the records of each input. One side may be empty. */
export interface CoGroup<K, L, R, W = TimeWindow> extends PaneLabel<K, W> {
  readonly left: readonly L[];
  readonly right: readonly R[];
}

/**
 * Gathers two streams into the same keyed windows, and emits both sides each time a window fires,
 * stamped with its last millisecond. Watermarks merge as in `union`.
 *
 * @example
 * orders$.pipe(coGroup(refunds$, { leftKey: 'shop', rightKey: 'shop', window: tumbling('1d') }));
 */
export function coGroup<
  L,
  R,
  const LeftKey extends KeySelectors<L>,
  const RightKey extends SelectorsFor<R, KeyOf<L, LeftKey>>,
  W extends TimeWindow = TimeWindow,
>(
  other: Observable<R>,
  options: JoinKeys<LeftKey, RightKey> & WindowJoinOptions<NoInfer<L>, NoInfer<R>, W>,
): OperatorFunction<L, CoGroup<KeyOf<L, LeftKey> | KeyOf<R, RightKey>, L, R, W>>;
export function coGroup<K, L, R>(
  other: Observable<R>,
  options: JoinKeys<unknown, unknown> & WindowJoinOptions<L, R>,
): OperatorFunction<L, CoGroup<K, L, R>> {
  return overBothWindows<K, L, R, TimeWindow, CoGroup<K, L, R>>(
    'coGroup',
    other,
    options,
    (spec, out, task) => {
      const grouping: WindowFunction<K, Connected<L, R>, TimeWindow, Listed<Connected<L, R>>> = {
        aggregator: listing(),
        out,
        emit: ({ values }, { key, window, firing }, timestamp) =>
          out.record({ key, window, ...separate(values), firing }, timestamp),
      };
      return createWindowOperator(spec, grouping, task);
    },
  );
}
