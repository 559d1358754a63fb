import type { Observable, OperatorFunction } from 'rxjs';
import {
  checkFlag,
  checkFunction,
  checkObservable,
  checkOptions,
  invalidArgument,
} from '../../engine/arguments';
import { tagIdOf, type OutputTag } from '../../engine/OutputTag';
import { Stream } from '../../engine/Stream';
import { signedMillis, type Duration } from '../../time/Duration';
import { ConnectedStream } from '../multiInput/ConnectedStream';
import { IntervalJoinOperator, type IntervalSide } from './IntervalJoinOperator';
import { outerSides, type IntervalJoined, type JoinType } from './Joined';
import { keyFunctions } from './joinKeys';
import type { JoinKeys, KeyOf, KeySelectors, SelectorsFor } from './joinKeys';

const NAME = 'intervalJoin';

/** The options of `intervalJoin`, beside the keys. */
export interface IntervalJoinOptions<L, R, Type extends JoinType = JoinType> {
  /** The least time from a left record to its partner. It may be negative. */
  readonly lower: Duration;
  /** The most time from a left record to its partner. It may be negative. */
  readonly upper: Duration;
  /** Raises `lower` by a millisecond. */
  readonly lowerExclusive?: boolean;
  /** Lowers `upper` by a millisecond. */
  readonly upperExclusive?: boolean;
  /** Defaults to `'inner'`. */
  readonly type?: Type;
  /** The side output for left records that are behind the watermark. */
  readonly leftLateOutput?: OutputTag<L>;
  /** The side output for right records that are behind the watermark. */
  readonly rightLateOutput?: OutputTag<R>;
  /** Called with each left record that is behind the watermark. */
  readonly onLeftLate?: (value: L) => void;
  /** Called with each right record that is behind the watermark. */
  readonly onRightLate?: (value: R) => void;
}

const OPTIONS = [
  'leftKey',
  'rightKey',
  'lower',
  'upper',
  'lowerExclusive',
  'upperExclusive',
  'type',
  'leftLateOutput',
  'rightLateOutput',
  'onLeftLate',
  'onRightLate',
] as const;

/**
 * Pairs records of the same key where `left + lower <= right <= left + upper` in event time. A pair
 * comes out when its second record arrives, with the later timestamp. A record is kept until the
 * watermark reaches the end of its interval. Watermarks merge as in `connect`.
 *
 * With an outer `type`, a record that was in no pair then comes out alone, stamped with that time.
 *
 * @example
 * orders$.pipe(intervalJoin(payments$, { leftKey: 'id', rightKey: 'order', lower: 0, upper: '1h' }));
 */
export function intervalJoin<
  L,
  R,
  const LeftKey extends KeySelectors<L>,
  const RightKey extends SelectorsFor<R, KeyOf<L, LeftKey>>,
  Type extends JoinType = 'inner',
>(
  other: Observable<R>,
  options: JoinKeys<LeftKey, RightKey> & IntervalJoinOptions<NoInfer<L>, NoInfer<R>, Type>,
): OperatorFunction<L, IntervalJoined<KeyOf<L, LeftKey> | KeyOf<R, RightKey>, L, R, NoInfer<Type>>>;
export function intervalJoin<L, R>(
  other: Observable<R>,
  options: JoinKeys<unknown, unknown> & IntervalJoinOptions<L, R>,
): OperatorFunction<L, unknown> {
  checkObservable(NAME, 'the other input', other);
  checkOptions(NAME, options, OPTIONS);
  const [keyOfLeft, keyOfRight] = keyFunctions<unknown, L, R>(NAME, options);
  const [lower, upper] = inclusiveBounds(options);
  const outer = outerSides(NAME, options.type);
  const left: IntervalSide<unknown, L> = {
    name: 'left',
    keyOf: keyOfLeft,
    lower,
    upper,
    isOuter: outer.left,
    ...lateHandling('onLeftLate', options.onLeftLate, options.leftLateOutput),
  };
  const right: IntervalSide<unknown, R> = {
    name: 'right',
    keyOf: keyOfRight,
    lower: -upper,
    upper: -lower,
    isOuter: outer.right,
    ...lateHandling('onRightLate', options.onRightLate, options.rightLateOutput),
  };
  const sideOutputs = [left.lateTagId, right.lateTagId];

  return (source) => {
    const inputs = new ConnectedStream(source, other);
    const keysOf = [keyOfLeft, keyOfRight];
    return new Stream({ name: NAME, inputs: [source, other], sideOutputs, keysOf }, (out, task) =>
      inputs.openConnected(new IntervalJoinOperator(left, right, out, task), task),
    );
  };
}

function inclusiveBounds<L, R>(options: IntervalJoinOptions<L, R>): [number, number] {
  const lower = signedMillis(NAME, 'lower', options.lower);
  const upper = signedMillis(NAME, 'upper', options.upper);
  if (lower > upper)
    throw invalidArgument(NAME, 'lower', `at most upper, ${upper} ms`, options.lower);
  const { lowerExclusive, upperExclusive } = options;
  checkFlag(NAME, 'lowerExclusive', lowerExclusive);
  checkFlag(NAME, 'upperExclusive', upperExclusive);
  return [lowerExclusive ? lower + 1 : lower, upperExclusive ? upper - 1 : upper];
}

function lateHandling<T>(
  callbackName: string,
  onLate: ((value: T) => void) | undefined,
  tag: OutputTag<T> | undefined,
): Pick<IntervalSide<unknown, T>, 'onLate' | 'lateTagId'> {
  if (onLate !== undefined) checkFunction(NAME, callbackName, onLate);
  return { onLate, lateTagId: tag === undefined ? undefined : tagIdOf(NAME, tag) };
}
