import { concat, defer, map, tap, type Observable } from 'rxjs';
import { fromCollection, replay } from 'rxjs-datastream';
import type { Quake } from '../data/Quake';
import type { Source, Status } from './Source';

const PAUSED: Status = { text: 'Paused', tone: 'still' };
const PLAYING: Status = { text: 'Replaying', tone: 'running' };

/** Sends the first `atOnce` records with no wait, so that new settings keep the visitor's place. */
export function replayWeek(
  week: Quake[],
  atOnce: number,
  speed: Observable<number>,
): Source<number> {
  let sent = 0;
  const quakes$ = defer(() =>
    concat(
      week.slice(sent, atOnce),
      fromCollection(week.slice(Math.max(sent, atOnce))).pipe(replay('updated', { speed })),
    ),
  );
  return {
    quakes$: quakes$.pipe(tap(() => sent++)),
    status$: speed.pipe(map((factor) => (factor === 0 ? PAUSED : PLAYING))),
    position: { save: () => sent, restore: (saved) => (sent = saved) },
  };
}
