import { checkCount, checkFlag, checkOptions } from '../engine/arguments';
import { globalWindow } from './assigners/globalWindow';
import { countEvictor } from './evictors/countEvictor';
import { Periods } from './slicing/Periods';
import { SlicedCountWindowOperator } from './slicing/SlicedCountWindowOperator';
import type { TimeWindow } from './TimeWindow';
import { countTrigger } from './triggers/countTrigger';
import { purgingTrigger } from './triggers/purgingTrigger';
import { windowSpec, type Shortcut, type WindowSpec } from './WindowSpec';

/** The options of `countWindow` and `countWindowAll`. */
export interface CountWindowOptions {
  /** Whether the end of input fires windows with records since their last firing. Defaults to `false`. */
  readonly flush?: boolean;
}

/** What follows a count window's size: a slide, options, both or neither. */
export type CountWindowArguments =
  [slide?: number, options?: CountWindowOptions] | [options: CountWindowOptions];

/** A count window is a global window with a count trigger, as in Flink. */
export function countWindowSpec<T>(
  name: string,
  size: number,
  [second, third]: CountWindowArguments,
): WindowSpec<T, TimeWindow> {
  const [slide, options = {}] = typeof second === 'object' ? [undefined, second] : [second, third];
  checkCount(name, 'size', size);
  if (slide !== undefined) checkCount(name, 'slide', slide);
  checkOptions(name, options, ['flush']);
  const parts =
    slide === undefined
      ? { trigger: purgingTrigger(countTrigger(size)) }
      : { trigger: countTrigger(slide), evictor: countEvictor(size) };
  const spec = windowSpec<T, TimeWindow>(name, globalWindow(), parts);
  const { flush: flushesAtEnd = false } = options;
  checkFlag(name, 'flush', flushesAtEnd);
  // A flush can come after any record, where no slice ends.
  const isSliceable = slide !== undefined && slide < size && !flushesAtEnd;
  return { ...spec, flushesAtEnd, shortcut: isSliceable ? slicing(size, slide) : undefined };
}

function slicing(size: number, slide: number): Shortcut {
  const periods = new Periods(size, slide, -size);
  return (_spec, fn, task) =>
    fn.mergesFreely ? new SlicedCountWindowOperator(periods, fn, task) : undefined;
}
