import { concat, defer, of, retry, startWith, switchMap } from 'rxjs';
import { loadWeek } from './data/loadWeek';
import { JobStarter } from './jobs/JobStarter';
import type { Status } from './sources/Source';
import { createControls } from './views/controls';
import { createPanels } from './views/panels';
import { showPipelines } from './views/pipelineCode';
import { offerRetry, showStatus } from './views/status';

const LOADING: Status = { text: 'Loading the earthquakes…', tone: 'waiting' };
const OPENING: Status = { text: 'Looking for a checkpoint…', tone: 'waiting' };
const EMPTY: Status = { text: 'The data has no earthquakes', tone: 'still' };

const controls = createControls();
const jobs = new JobStarter(controls, createPanels());
showPipelines();

const dashboard$ = defer(loadWeek).pipe(
  switchMap((week) => {
    if (week.length === 0) return of(EMPTY);
    return controls.enable(week.length).pipe(
      switchMap((run) => jobs.start(week, run)),
      startWith(OPENING),
    );
  }),
);

concat(of(LOADING), dashboard$)
  .pipe(retry({ delay: offerRetry }))
  .subscribe(showStatus);
