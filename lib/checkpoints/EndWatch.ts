import { DataStreamError, show } from '../engine/DataStreamError';
import { Relay, type Sink, type Timestamp } from '../engine/Sink';
import type { KeptOperator } from './KeptOperator';

/**
 * Stands before an operator that goes by event time. The end of an input is its final watermark, so
 * whatever a later run sends there would be late: this makes that an error.
 */
export class EndWatch<T> extends Relay<Sink<T>> implements Sink<T> {
  private readonly hadEnded: boolean;

  constructor(
    out: Sink<T>,
    private readonly operator: KeptOperator,
    private readonly input: number,
  ) {
    super(out);
    this.hadEnded = operator.endedInputs.has(input);
  }

  record(value: T, timestamp: Timestamp): void {
    if (this.hadEnded) throw this.afterTheEnd(value);
    this.out.record(value, timestamp);
  }

  override end(): void {
    this.operator.endedInputs.add(this.input);
    this.out.end();
  }

  private afterTheEnd(value: T): Error {
    const message =
      `got ${show(value)}, but its input had ended before the checkpoint, and with it event time. ` +
      'Run new input with an empty storage. To pause a job, cancel it before its input ends.';
    return new DataStreamError('CHECKPOINT_MISMATCH', this.operator.label, message);
  }
}
