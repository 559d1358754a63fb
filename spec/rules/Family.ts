import type { Observable, OperatorFunction } from 'rxjs';

/** The record that the rules feed to every operator. */
export class Reading {
  readonly id: string;
  readonly time: number;
  readonly place = { floor: 1 };

  constructor(readonly value: number) {
    this.id = value % 2 === 0 ? 'even' : 'odd';
    this.time = value * 10;
  }
}

/** Returns its argument. The rules also make it throw, or push into the source. */
export type Call = <T>(result: T) => T;

export type Pipeline = OperatorFunction<Reading, unknown>;

export interface OperatorCase {
  /**
   * Ways to use the operator, by title. Each must emit plain data for readings 0 to 11. One that
   * declares `call` must use it in a callback of the operator. Free fixtures in `onTestFinished`.
   */
  readonly pipelines: Record<string, (call: Call) => Pipeline | Promise<Pipeline>>;
  /** Calls that must throw. Empty only for an operator that takes no arguments. */
  readonly badArguments: readonly (() => unknown)[];
  /** What an empty source gives, if anything. */
  readonly whenEmpty?: readonly unknown[];
  /** Whether the outputs are copies of readings, which must keep their class. */
  readonly copiesRecords?: boolean;
}

export interface SourceCase {
  /** Makes a source that gives `lines` to each subscriber. */
  readonly create: (lines: readonly string[]) => Observable<string> | Promise<Observable<string>>;
  readonly badArguments: readonly (() => unknown)[];
}

/** The default export of each file in `cases`. Operators and sources go by their exported name. */
export interface Family {
  readonly operators?: Record<string, OperatorCase>;
  readonly sources?: Record<string, SourceCase>;
  readonly notOperators?: readonly string[];
}

/** Gets a bad argument past the compiler, as a JavaScript caller would. */
export const bad = (value: unknown) => value as never;
