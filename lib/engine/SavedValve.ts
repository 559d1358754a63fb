/** What a `WatermarkValve` knows of one input. */
export interface ValveInput {
  /** The latest watermark, or Infinity once the input has ended. */
  time: number;
  hasEventTime: boolean;
  isIdle: boolean;
  /** Whether the input takes part in the least watermark. */
  isCounted: boolean;
}

/** A valve in a checkpoint. It does not count ends, because a restored input ends again. */
export interface SavedValve {
  readonly watermark: number;
  readonly isIdle: boolean;
  readonly inputs: readonly ValveInput[];
}

/** One valve that is ahead of none of `valves`, in any input. */
export function slowestValve(valves: readonly SavedValve[]): SavedValve {
  return valves.reduce((a, b) => ({
    watermark: Math.min(a.watermark, b.watermark),
    isIdle: a.isIdle && b.isIdle,
    inputs:
      a.inputs.length === b.inputs.length
        ? a.inputs.map((input, index) => slowerInput(input, b.inputs[index]))
        : [],
  }));
}

function slowerInput(a: ValveInput, b: ValveInput): ValveInput {
  return {
    time: Math.min(a.time, b.time),
    hasEventTime: a.hasEventTime || b.hasEventTime,
    isIdle: a.isIdle && b.isIdle,
    isCounted: a.isCounted || b.isCounted,
  };
}
