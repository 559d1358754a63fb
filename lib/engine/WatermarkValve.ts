import type { Signals } from './Sink';

/**
 * Flink has two rules for an input that wakes from idleness behind the others. Among the
 * `'channels'` of a union it counts only once it has caught up; of the two `'inputs'` of a
 * connected operator it counts at once.
 */
export type ValveRule = 'channels' | 'inputs';

/** Merges the signals of several inputs: the least watermark, and the end once all have ended. */
export class WatermarkValve {
  private readonly inputs: ValveInput[] = [];
  private currentWatermark = -Infinity;
  private isIdle = false;
  private unfinished = 0;
  private isSealed = false;

  constructor(
    private readonly out: Signals,
    private readonly rule: ValveRule,
  ) {}

  /** Adds an input. One without event time holds nothing back, unless it sends a watermark. */
  addInput(hasEventTime: boolean): Signals {
    const input: ValveInput = {
      time: -Infinity,
      hasEventTime,
      isIdle: false,
      isCounted: hasEventTime,
      hasEnded: false,
    };
    this.inputs.push(input);
    this.unfinished++;
    return {
      watermark: (time) => this.onWatermark(input, time),
      idle: (isIdle) => this.onIdle(input, isIdle),
      end: () => this.onEnd(input),
    };
  }

  /** Says that no more inputs will be added. The end is not passed on before. */
  seal(): void {
    this.isSealed = true;
    if (this.unfinished === 0) this.out.end();
  }

  private onWatermark(input: ValveInput, time: number): void {
    if (input.isIdle || time <= input.time) return;
    const couldHoldBack = input.time <= this.currentWatermark || !input.isCounted;
    input.time = time;
    input.hasEventTime = true;
    input.isCounted ||= time >= this.currentWatermark;
    if (couldHoldBack) this.advanceToLeast();
  }

  private onIdle(input: ValveInput, isIdle: boolean): void {
    if (input.isIdle === isIdle) return;
    input.isIdle = isIdle;
    input.hasEventTime = true;
    input.isCounted = !isIdle && (this.rule === 'inputs' || input.time >= this.currentWatermark);
    if (isIdle ? input.time <= this.currentWatermark : this.rule === 'inputs') {
      if (!this.areAllIdle()) this.advanceToLeast();
      else if (this.rule === 'channels' && input.time === this.currentWatermark) {
        this.advanceToGreatest();
      }
    }
    this.reportIdleness();
  }

  private onEnd(input: ValveInput): void {
    input.hasEnded = true;
    input.isCounted = false;
    if (--this.unfinished === 0 && this.isSealed) return this.out.end();
    if (this.inputs.some(isLive)) this.advanceToLeast();
    else if (this.isSealed && this.inputs.some((each) => each.hasEventTime)) this.advance(Infinity);
    this.reportIdleness();
  }

  // Ended inputs are left out, not taken as Infinity: an idle input beside them may yet wake.
  private advanceToLeast(): void {
    let least: number | undefined;
    for (const { isCounted, time } of this.inputs) {
      if (isCounted && (least === undefined || time < least)) least = time;
    }
    if (least !== undefined) this.advance(least);
  }

  private advanceToGreatest(): void {
    const live = this.inputs.filter(isLive);
    this.advance(live.reduce((greatest, { time }) => Math.max(greatest, time), -Infinity));
  }

  private advance(time: number): void {
    if (time <= this.currentWatermark) return;
    this.currentWatermark = time;
    this.out.watermark(time);
  }

  private areAllIdle(): boolean {
    return this.inputs.some(isLive) && this.inputs.every((input) => input.isIdle || !isLive(input));
  }

  private reportIdleness(): void {
    if (this.isIdle === this.areAllIdle()) return;
    this.isIdle = !this.isIdle;
    this.out.idle(this.isIdle);
  }
}

interface ValveInput {
  time: number;
  hasEventTime: boolean;
  isIdle: boolean;
  /** Whether the input takes part in the least watermark. */
  isCounted: boolean;
  hasEnded: boolean;
}

function isLive(input: ValveInput): boolean {
  return input.hasEventTime && !input.hasEnded;
}
