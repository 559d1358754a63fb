import { BehaviorSubject, defer, mergeAll, repeat, retry, tap, timer } from 'rxjs';
import { webSocket } from 'rxjs/webSocket';
import type { Quake } from '../data/Quake';
import type { Source, Status } from './Source';

const HISTORY_MILLIS = 90_000;
const RETRY_MILLIS = 1000;

/** Reconnects for as long as it takes, and resumes after the last record that it got. */
export function liveFeed(): Source {
  const status$ = new BehaviorSubject<Status>({ text: 'Connecting…', tone: 'waiting' });
  const openObserver = { next: () => status$.next({ text: 'Live', tone: 'running' }) };
  const delay = () => {
    status$.next({ text: 'Connection lost. Reconnecting…', tone: 'waiting' });
    return timer(RETRY_MILLIS);
  };

  const origin = location.origin.replace(/^http/, 'ws');
  let after = Date.now() - HISTORY_MILLIS;
  const quakes$ = defer(() =>
    webSocket<Quake[]>({ url: `${origin}/feed?after=${after}`, openObserver }),
  ).pipe(
    mergeAll(),
    tap(({ updated }) => (after = updated)),
    // A broken connection is an error, and one that the server closes is a completion.
    retry({ delay }),
    repeat({ delay }),
  );
  return { quakes$, status$ };
}
