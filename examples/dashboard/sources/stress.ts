import { interval, Observable, of } from 'rxjs';
import { loopedWeek } from '../data/loopedWeek';
import type { Quake } from '../data/Quake';
import type { Source } from './Source';

const RECORDS_PER_MILLI = 100;
const TICK_MILLIS = 8;
/** A tab that was asleep skips the rest, where making it up would freeze the page. */
const MAX_CATCH_UP_MILLIS = 1000;
/** The week is never this quiet, so there is always something to vary. */
const MODEL_MILLIS = 4000;

/** Makes 100,000 records a second, each a variation on a recent one of the looped week. */
export function stress(week: readonly Quake[]): Source {
  const quakes$ = new Observable<Quake>((subscriber) => {
    let clock = Date.now();
    return interval(TICK_MILLIS).subscribe(() => {
      const now = Date.now();
      const models = loopedWeek(week, now - MODEL_MILLIS, now);
      clock = Math.max(clock, now - MAX_CATCH_UP_MILLIS);
      for (; clock < now; clock++) {
        for (let i = 0; i < RECORDS_PER_MILLI; i++) subscriber.next(vary(models, clock));
      }
    });
  });
  return { quakes$, status$: of({ text: 'Generating', tone: 'running' }) };
}

function vary(models: readonly Quake[], now: number): Quake {
  const model = models[Math.floor(Math.random() * models.length)];
  return {
    time: now - (model.updated - model.time),
    updated: now,
    mag: model.mag + Math.random() - 0.5,
    place: model.place,
    region: model.region,
    network: model.network,
  };
}
