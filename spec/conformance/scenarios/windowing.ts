import type { Assigner, Evictor, Reduction, Trigger, WindowFunction, Windowing } from '../Scenario';
import type { Random } from './Random';
import type { ScriptOptions } from './scripts';

export const REDUCTIONS: readonly Reduction[] = [
  'reduce',
  'sum',
  'min',
  'max',
  'minBy',
  'maxBy',
  'lastMinBy',
  'lastMaxBy',
];
export const WINDOW_FUNCTIONS: readonly WindowFunction[] = [
  ...REDUCTIONS,
  'aggregate',
  'aggregate',
  'list',
  'list',
  'list',
  'list',
];

/** See "min and max in place" in the README. */
export const withoutMinAndMax = (functions: readonly WindowFunction[]) =>
  functions.filter((fn) => fn !== 'min' && fn !== 'max');

export function randomAssigner(
  random: Random,
  type: Assigner['type'],
  time: Assigner['time'],
): Assigner {
  if (type === 'global') return { type };
  if (type === 'dynamicSession') return { type, time };
  // Flink fails when it merges processing-time sessions of 1 ms.
  if (type === 'session') return { type, time, size: random.int(time === 'event' ? 1 : 2, 8) };
  const size = random.int(1, 12);
  const slide = type === 'sliding' ? random.int(2, 8) : undefined;
  const period = slide ?? size;
  return {
    type,
    time,
    size,
    slide,
    offset: random.chance(0.5) ? 0 : random.int(1 - period, period - 1),
  };
}

/** A window of the given type with any trigger, evictor and lateness, and the script it needs. */
export function randomWindowing(
  random: Random,
  type: Assigner['type'],
): [Windowing, ScriptOptions] {
  const time = type === 'global' ? undefined : random.chance(0.75) ? 'event' : 'processing';
  const assigner = randomAssigner(random, type, time);
  const merges = type === 'session' || type === 'dynamicSession';
  const trigger =
    type === 'global' || random.chance(0.6) ? randomTrigger(random, time, merges) : undefined;
  const lateness = time === 'event' && random.chance(0.6) ? random.int(1, 8) : undefined;

  // See "merged sessions" in the README. Records in order of time never bridge two sessions.
  const bridges = merges && time === 'event' && random.chance(0.7);
  const evictor = random.chance(0.35) ? randomEvictor(random, bridges) : undefined;
  const sharesRecords = type === 'sliding' || evictor || trigger?.type === 'delta';
  const functions = sharesRecords ? withoutMinAndMax(WINDOW_FUNCTIONS) : WINDOW_FUNCTIONS;
  const fn = random.pick(bridges ? (['sortedList', 'aggregate'] as const) : functions);
  return [
    { assigner, trigger, evictor, lateness, fn },
    {
      clock: time === 'processing' || trigger?.type === 'continuousProcessingTime',
      inOrder: merges && !bridges,
      // See "equal dynamic sessions" in the README.
      distinctTimes: type === 'dynamicSession',
    },
  ];
}

function randomTrigger(random: Random, time: Assigner['time'], merges: boolean): Trigger {
  const types: Trigger['type'][] = ['count'];
  if (!merges) types.push('delta');
  if (time === 'event') types.push('eventTime', 'continuousEventTime', 'continuousEventTime');
  if (time === 'processing') types.push('processingTime');
  if (time !== 'event' || random.chance(0.3)) types.push('continuousProcessingTime');
  const type = random.pick(types);
  const amount = type.startsWith('continuous') ? random.int(2, time ? 6 : 20) : random.int(1, 4);
  return { type, amount, purging: random.chance(0.35) };
}

function randomEvictor(random: Random, ignoresOrder: boolean): Evictor {
  const type = ignoresOrder ? 'time' : random.pick(['count', 'time', 'delta']);
  return { type, amount: random.int(1, 5), after: random.chance(0.4) };
}
