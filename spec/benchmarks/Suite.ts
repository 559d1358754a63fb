import type { Checksum } from './Checksum';

/** The default export of each file in `suites`. */
export interface Suite {
  readonly title: string;
  readonly rows: readonly Row[];
  /** Targets for the geometric mean of the rows' first comparisons. */
  readonly mean?: Targets;
}

/** Contenders that run side by side. */
export interface Row {
  readonly name: string;
  readonly description: string;
  /** Time is the default. Heap is measured in one run, with no warm-up. */
  readonly measures?: 'time' | 'heap';
  readonly contenders: Readonly<Record<string, Contender>>;
  readonly comparisons: readonly Comparison[];
}

export type Contender = NodeContender | ForeignContender;

export interface NodeContender {
  readonly records: number;
  /** Needed for comparisons per key. */
  readonly keys?: number;
  /** Makes the input, in the contender's own process and off the clock. */
  prepare(): Trial | Promise<Trial>;
}

/** A program that answers each line `run` on its standard input with a `Sample`, as a JSON line. */
export interface ForeignContender {
  readonly records: number;
  /** Milliseconds of runs to discard, where the usual warm-up is too short. */
  readonly warmUp?: number;
  /** Builds the program, and gives the command that starts it. */
  command(): readonly string[];
}

export interface Trial {
  /** Whether `run` returns its own nanoseconds, to leave out work that is not being measured. */
  readonly keepsTime?: boolean;
  /** Adds every result to `checksum`. In a row that measures heap, it returns the bytes. */
  run(checksum: Checksum): void | number | Promise<void | number>;
  /** Computes the right output simply. Without it, the output must be the first contender's. */
  model?(checksum: Checksum): void;
}

/** The ratio is the cost of `against` over the cost of `of`, so more is better. */
export interface Comparison extends Targets {
  readonly of: string;
  readonly against: string;
  /** Defaults to `'record'`. */
  readonly per?: Unit;
}

export type Unit = 'record' | 'result' | 'key' | 'run';

export interface Targets {
  readonly floor?: number;
  readonly aim?: number;
}

/** The outcome of one run. */
export interface Sample {
  /** Nanoseconds or bytes. */
  readonly cost: number;
  readonly results: number;
  readonly hash: number;
}

/** Holds each of several contenders to the same targets. */
export function each(names: readonly string[], rest: Omit<Comparison, 'of'>): Comparison[] {
  return names.map((of) => ({ of, ...rest }));
}
