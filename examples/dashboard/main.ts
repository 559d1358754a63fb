import { concat, defer, from, map, Observable, of, retry, switchMap, takeUntil } from 'rxjs';
import { loadWeek } from './data/loadWeek';
import type { Quake } from './data/Quake';
import { runJob } from './runJob';
import type { Status } from './sources/Source';
import { createControls, type Run } from './views/controls';
import { createPanels } from './views/panels';
import { showPipelines } from './views/pipelineCode';
import { offerRetry, showStatus } from './views/status';

const LOADING: Status = { text: 'Loading the earthquakes…', tone: 'waiting' };
const EMPTY: Status = { text: 'The data has no earthquakes', tone: 'still' };
const FINISHED: Status = { text: 'Finished', tone: 'still' };

const controls = createControls();
const panels = createPanels(controls.showPosition);
showPipelines();

const dashboard$ = defer(loadWeek).pipe(
  switchMap((week) => {
    if (week.length === 0) return of(EMPTY);
    return controls.enable(week.length).pipe(switchMap((run) => start(week, run)));
  }),
);

concat(of(LOADING), dashboard$)
  .pipe(retry({ delay: offerRetry }))
  .subscribe(showStatus);

/** Runs a job for as long as it is subscribed to, and tells how it is doing. */
function start(week: Quake[], { mode, settings, position }: Run): Observable<Status> {
  return new Observable<Status>((subscriber) => {
    const { quakes$, status$ } = mode.open(week, position, controls.speed$);
    const job = runJob(quakes$, settings, mode, panels);
    const finished$ = from(job.done).pipe(map(() => FINISHED));
    concat(status$.pipe(takeUntil(finished$)), finished$).subscribe(subscriber);
    return job.cancel;
  });
}
