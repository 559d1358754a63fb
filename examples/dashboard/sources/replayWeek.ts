import { concat, map, type Observable } from 'rxjs';
import { fromCollection, replay } from 'rxjs-datastream';
import type { Quake } from '../data/Quake';
import type { Source, Status } from './Source';

const PAUSED: Status = { text: 'Paused', tone: 'still' };
const PLAYING: Status = { text: 'Replaying', tone: 'running' };

/** Sends the records before `position` at once, so that new settings keep the visitor's place. */
export function replayWeek(week: Quake[], position: number, speed: Observable<number>): Source {
  return {
    quakes$: concat(
      week.slice(0, position),
      fromCollection(week.slice(position)).pipe(replay('updated', { speed })),
    ),
    status$: speed.pipe(map((factor) => (factor === 0 ? PAUSED : PLAYING))),
  };
}
