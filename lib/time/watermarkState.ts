import type { OperatorState } from '../engine/OperatorState';

/** The state of an operator that remembers nothing but its input's watermark. */
export function watermarkState(
  save: () => number,
  restore: (watermark: number) => void,
): OperatorState<number> {
  return { kind: 'watermark', save, restore, redistribute: least };
}

export function least(times: readonly number[]): number {
  return times.reduce((a, b) => Math.min(a, b));
}
