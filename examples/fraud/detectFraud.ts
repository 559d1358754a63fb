import type { OperatorFunction } from 'rxjs';
import { keyedProcess, valueState, type Collector, type KeyGroup } from 'rxjs-datastream';

export interface Payment {
  readonly card: string;
  readonly time: number;
  readonly amount: number;
}

/** A stolen card is often tried with a tiny payment just before a large one. */
export interface Alert {
  readonly probe: Payment;
  readonly charge: Payment;
}

const TINY = 1;
const LARGE = 500;
const WATCH_MILLIS = 60_000;

const lastProbe = valueState<Payment>('lastProbe');

/** Raises an alert when a large payment follows a tiny one on the same card within a minute. */
export function detectFraud(): OperatorFunction<KeyGroup<string, Payment>, Alert> {
  return keyedProcess({
    processElement(payment, { getState, timerService }, out: Collector<Alert>) {
      const state = getState(lastProbe);
      const probe = state.value();
      if (payment.amount < TINY) {
        if (probe) timerService.deleteEventTimeTimer(probe.time + WATCH_MILLIS);
        state.update(payment);
        timerService.registerEventTimeTimer(payment.time + WATCH_MILLIS);
      } else if (payment.amount >= LARGE && probe && payment.time <= probe.time + WATCH_MILLIS) {
        // The time is checked too, as a record comes before the watermark that it causes.
        out.collect({ probe, charge: payment });
      }
    },
    // With its state and its timer gone, the card takes no memory.
    onTimer: (_time, { getState }) => getState(lastProbe).clear(),
  });
}
