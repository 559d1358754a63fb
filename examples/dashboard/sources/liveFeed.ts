import { BehaviorSubject, defer, mergeAll, repeat, retry, tap, timer } from 'rxjs';
import { webSocket } from 'rxjs/webSocket';
import { LOOP_MILLIS } from '../data/loopedWeek';
import type { Quake } from '../data/Quake';
import type { Source, Status } from './Source';

const HISTORY_MILLIS = 90_000;
const RETRY_MILLIS = 1000;

const LIVE: Status = { text: 'Live', tone: 'running' };
const LIVE_WITH_GAP: Status = { text: 'Live, but records are missing from a gap', tone: 'waiting' };

/** Reconnects for as long as it takes, and resumes after the last record that it got. */
export function liveFeed(): Source<{ after: number; hasGap: boolean }> {
  let after = Date.now() - HISTORY_MILLIS;
  let hasGap = false;
  const status$ = new BehaviorSubject<Status>({ text: 'Connecting…', tone: 'waiting' });
  const openObserver = {
    next() {
      // The server remembers no more than one loop.
      hasGap ||= Date.now() - after > LOOP_MILLIS;
      status$.next(hasGap ? LIVE_WITH_GAP : LIVE);
    },
  };
  const delay = () => {
    status$.next({ text: 'Connection lost. Reconnecting…', tone: 'waiting' });
    return timer(RETRY_MILLIS);
  };

  const origin = location.origin.replace(/^http/, 'ws');
  const quakes$ = defer(() =>
    webSocket<Quake[]>({ url: `${origin}/feed?after=${after}`, openObserver }),
  ).pipe(
    mergeAll(),
    tap(({ updated }) => (after = updated)),
    // A broken connection is an error, and one that the server closes is a completion.
    retry({ delay }),
    repeat({ delay }),
  );
  return {
    quakes$,
    status$,
    position: { save: () => ({ after, hasGap }), restore: (saved) => ({ after, hasGap } = saved) },
  };
}
