import type { Observable, OperatorFunction } from 'rxjs';
import type { TimeWindow } from '../../windowing/TimeWindow';
import { outerSides, type JoinType, type WindowJoined } from './Joined';
import type { JoinKeys, KeyOf, KeySelectors, SelectorsFor } from './joinKeys';
import { overBothWindows, type WindowJoinOptions } from './overBothWindows';
import { WindowJoinOperator } from './WindowJoinOperator';

/**
 * Pairs each left record with each right record of the same key and window, every time the window
 * fires. Pairs are stamped with the window's last millisecond. Watermarks merge as in `union`.
 *
 * With an outer `type`, a record that was in no pair comes out alone when its window is removed,
 * which is after `allowedLateness`, and is stamped with that time.
 *
 * @example
 * views$.pipe(join(clicks$, { leftKey: 'ad', rightKey: 'ad', window: tumbling('1m'), type: 'left' }));
 */
export function join<
  L,
  R,
  const LeftKey extends KeySelectors<L>,
  const RightKey extends SelectorsFor<R, KeyOf<L, LeftKey>>,
  Type extends JoinType = 'inner',
  W extends TimeWindow = TimeWindow,
>(
  other: Observable<R>,
  options: JoinKeys<LeftKey, RightKey> &
    WindowJoinOptions<NoInfer<L>, NoInfer<R>, W> & { readonly type?: Type },
): OperatorFunction<
  L,
  WindowJoined<KeyOf<L, LeftKey> | KeyOf<R, RightKey>, L, R, NoInfer<Type>, W>
>;
export function join<L, R>(
  other: Observable<R>,
  options: JoinKeys<unknown, unknown> & WindowJoinOptions<L, R> & { readonly type?: JoinType },
): OperatorFunction<L, unknown> {
  const { type, ...windowOptions } = { ...options };
  const outer = outerSides('join', type);
  return overBothWindows<unknown, L, R, TimeWindow, unknown>(
    'join',
    other,
    windowOptions,
    (spec, out, task) => new WindowJoinOperator(spec, outer, out, task),
  );
}
