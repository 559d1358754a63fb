import { catchError, from, Observable, switchMap } from 'rxjs';
import { uid, type CheckpointOptions } from 'rxjs-datastream';
import type { Quake } from '../data/Quake';
import type { Status } from '../sources/Source';
import type { Controls } from '../views/controls';
import type { Panels } from '../views/panels';
import type { Scene } from '../views/Scene';
import { showNotice } from '../views/status';
import { AFRESH, RESUMING } from './checkpoints';
import { unfitNotice, unsavedNotice, usualNotice, type Notice } from './notices';
import { resumable } from './resumable';
import type { Run } from './Run';
import { runJob } from './runJob';

const FINISHED: Status = { text: 'Finished', tone: 'still' };

/** Starts one job after another, each with checkpoints if it can have them. */
export class JobStarter {
  /** Settles when the latest job has stored its last checkpoint, and the storage is free. */
  private stopped: Promise<unknown> = Promise.resolve();
  /** Why this tab cannot save. It is kept, since finding out again can take two seconds. */
  private obstacle: Notice | undefined;

  constructor(
    private readonly controls: Controls,
    private readonly panels: Panels,
  ) {}

  /** Runs a job for as long as it is subscribed to, and tells how it is doing. */
  start(week: Quake[], run: Run, notice?: Notice): Observable<Status> {
    if (run.cause === 'start over') this.obstacle = undefined;
    if (!run.mode.isSaved) return this.attempt(week, run);
    if (this.obstacle) return this.attempt(week, run, undefined, this.obstacle);

    const isResuming = run.cause === 'load';
    return this.attempt(week, run, isResuming ? RESUMING : AFRESH, notice).pipe(
      catchError((error) => {
        const unfit = isResuming ? unfitNotice(error) : undefined;
        this.obstacle = unsavedNotice(error);
        if (!unfit && !this.obstacle) throw error;
        return this.start(week, this.controls.rerun(), unfit);
      }),
    );
  }

  private attempt(week: Quake[], run: Run, checkpoints?: CheckpointOptions, notice?: Notice) {
    const { controls, panels } = this;
    const { mode, settings, position } = run;
    const show = (change: Partial<Scene>): void => {
      panels.update(change);
      if (change.records !== undefined) controls.showPosition(run, change.records);
    };

    const job$ = new Observable<Status>((subscriber) => {
      const source = mode.open(week, position, controls.speed$);
      const quakes$ = resumable(source, (isResumed) => {
        panels.reset(settings, mode);
        showNotice(notice ?? usualNotice(mode, isResumed));
        subscriber.add(source.status$.subscribe((status) => subscriber.next(status)));
      });
      // A checkpoint cannot see every setting, but it does refuse a source with another uid.
      const identity = JSON.stringify([mode.label, settings, position, week.length]);
      const job = runJob(quakes$.pipe(uid(identity)), settings, show, checkpoints);
      this.stopped = job.done.then(
        () => {
          subscriber.next(FINISHED);
          subscriber.complete();
        },
        (error) => subscriber.error(error),
      );
      return job.cancel;
    });
    return from(this.stopped).pipe(switchMap(() => job$));
  }
}
