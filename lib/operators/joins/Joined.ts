import { invalidArgument } from '../../engine/arguments';
import type { PaneLabel } from '../../windowing/Pane';
import type { TimeWindow } from '../../windowing/TimeWindow';

/** Whose records come out even without a partner: nobody's, one input's, or those of both. */
export type JoinType = 'inner' | 'left' | 'right' | 'full';

type Absent<Side> = { readonly [Name in keyof Side]: undefined };

/** The fields of both sides. A union, so that where one side is absent the other is known. */
type Sides<Left, Right, Type extends JoinType> =
  | (Left & Right)
  | (Type extends 'left' | 'full' ? Left & Absent<Right> : never)
  | (Type extends 'right' | 'full' ? Absent<Left> & Right : never);

/** A result of `join`. In an outer join, the side without a record is `undefined`. */
export type WindowJoined<K, L, R, Type extends JoinType = 'inner', W = TimeWindow> = PaneLabel<
  K,
  W
> &
  Sides<{ readonly left: L }, { readonly right: R }, Type>;

/** A result of `intervalJoin`. In an outer join, the side without a record is `undefined`. */
export type IntervalJoined<K, L, R, Type extends JoinType = 'inner'> = { readonly key: K } & Sides<
  { readonly left: L; readonly leftTimestamp: number },
  { readonly right: R; readonly rightTimestamp: number },
  Type
>;

/** Which inputs' unmatched records a join emits. */
export interface OuterSides {
  readonly left: boolean;
  readonly right: boolean;
}

export function outerSides(operator: string, type: JoinType = 'inner'): OuterSides {
  if (!['inner', 'left', 'right', 'full'].includes(type)) {
    throw invalidArgument(operator, 'type', "'inner', 'left', 'right' or 'full'", type);
  }
  return { left: type === 'left' || type === 'full', right: type === 'right' || type === 'full' };
}
