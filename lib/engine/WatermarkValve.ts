import type { OperatorState } from './OperatorState';
import { slowestValve, type SavedValve, type ValveInput } from './SavedValve';
import type { Signals } from './Sink';

/**
 * Flink has two rules for an input that wakes from idleness behind the others. Among the
 * `'channels'` of a union it counts only once it has caught up; of the two `'inputs'` of a
 * connected operator it counts at once.
 */
export type ValveRule = 'channels' | 'inputs';

/** Merges the signals of several inputs: the least watermark, and the end once all have ended. */
export class WatermarkValve implements OperatorState<SavedValve> {
  readonly kind = 'valve';
  private readonly inputs: ValveInput[] = [];
  private currentWatermark = -Infinity;
  private slowest: ValveInput | undefined;
  private isIdle = false;
  private unfinished = 0;
  private isSealed = false;
  private restoredInputs: readonly ValveInput[] | undefined;
  private wasRestoredIdle = false;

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
      ...this.restoredInputs?.[this.inputs.length],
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
    if (this.restoredInputs && this.restoredInputs.length !== this.inputs.length)
      this.alignInputs();
    if (this.unfinished === 0) this.out.end();
  }

  save(): SavedValve {
    return { watermark: this.currentWatermark, isIdle: this.isIdle, inputs: this.inputs };
  }

  /** To be called before any input is added. */
  restore({ watermark, isIdle, inputs }: SavedValve): void {
    this.currentWatermark = watermark;
    this.isIdle = this.wasRestoredIdle = isIdle;
    this.restoredInputs = inputs;
  }

  redistribute(saved: readonly SavedValve[]): SavedValve {
    return slowestValve(saved);
  }

  /** These are not the inputs that were saved, so each starts from where the output was. */
  private alignInputs(): void {
    for (const input of this.inputs) {
      input.time = this.currentWatermark;
      input.isIdle = this.isIdle;
      input.isCounted = isLive(input) && !this.isIdle;
    }
  }

  private onWatermark(input: ValveInput, time: number): void {
    // A restored source may not know that it was idle.
    if (this.restoredInputs && time > input.time) this.onIdle(input, false);
    if (input.isIdle || time <= input.time) return;
    input.hasEventTime = true;
    if (time === Infinity) return this.retire(input);
    input.time = time;
    input.isCounted ||= time >= this.currentWatermark;
    this.setIdle(false);
    this.advanceToLeast();
  }

  private onIdle(input: ValveInput, isIdle: boolean): void {
    if (input.isIdle === isIdle || input.time === Infinity) return;
    input.isIdle = isIdle;
    input.hasEventTime = true;
    input.isCounted = !isIdle && (this.rule === 'inputs' || input.time >= this.currentWatermark);
    const areAllIdle = this.areAllIdle();
    if (!areAllIdle) this.setIdle(false);
    if (this.rule === 'inputs' || (isIdle && input.time === this.currentWatermark)) {
      if (areAllIdle) this.advanceToGreatest();
      else this.advanceToLeast();
    }
    this.setIdle(areAllIdle);
  }

  private onEnd(input: ValveInput): void {
    if (--this.unfinished === 0 && this.isSealed) this.out.end();
    else this.retire(input);
  }

  /** Leaves `input` out from now on. Counted at Infinity, it would overrun an idle one's records. */
  private retire(input: ValveInput): void {
    input.time = Infinity;
    input.isCounted = false;
    this.setIdle(this.areAllIdle());
    if (this.inputs.some(isLive)) this.advanceToLeast();
    else if (this.isSealed && this.inputs.some((each) => each.hasEventTime)) this.advance(Infinity);
  }

  private advanceToLeast(): void {
    if (this.slowest?.isCounted && this.slowest.time <= this.currentWatermark) return;
    // The last of equals, so that a watermark sent to each input in turn costs one search in all.
    let slowest: ValveInput | undefined;
    for (const input of this.inputs) {
      if (input.isCounted && (!slowest || input.time <= slowest.time)) slowest = input;
    }
    this.slowest = slowest;
    if (slowest) this.advance(slowest.time);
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

  private setIdle(isIdle: boolean): void {
    if (isIdle === this.isIdle) return;
    // Forks pass on only changes, and in this run they have not heard that the stream was idle.
    if (this.wasRestoredIdle) this.out.idle(true);
    this.wasRestoredIdle = false;
    this.isIdle = isIdle;
    this.out.idle(isIdle);
  }
}

function isLive(input: ValveInput): boolean {
  return input.hasEventTime && input.time < Infinity;
}
