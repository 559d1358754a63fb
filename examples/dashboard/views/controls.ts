import {
  BehaviorSubject,
  finalize,
  fromEvent,
  map,
  merge,
  startWith,
  tap,
  throttleTime,
  type Observable,
} from 'rxjs';
import type { Run } from '../jobs/Run';
import { HOUR, MODES, SECOND } from '../modes';
import { createChoice } from './choice';
import { byId, setText } from './dom';
import { formatDuration } from './format';
import { loadPreferences, savePreferences } from './preferences';

/** While the slider is dragged, each job gets the time to open its storage and be drawn. */
const RESTART_MILLIS = 150;

export interface Controls {
  /** As a multiple of real time, and 0 while paused. It needs no new job. */
  readonly speed$: Observable<number>;
  /** Emits the first run, and then each change that needs a new job. */
  enable(records: number): Observable<Run>;
  /** A run that computes afresh what the controls now show. */
  rerun(): Run;
  /** Ignored if the visitor has since asked for another run. */
  showPosition(run: Run, records: number): void;
}

export function createControls(): Controls {
  const saved = loadPreferences();
  const sources = Object.keys(MODES) as (keyof typeof MODES)[];
  const source = createChoice('source', sources, 'replay', saved.source);
  const size = createChoice('size', [3, 6, 12], 6, saved.size);
  const disorder = createChoice('disorder', [0, 6, 24, 48], 6, saved.disorder);
  const hoursPerSecond = createChoice('speed', [0.25, 2, 24], 2, saved.speed);
  const slider = byId<HTMLInputElement>('position');
  let isPaused = saved.isPaused === true;
  let latest: Run | undefined;

  const isReplay = () => source.value === 'replay';
  const speed = () => (isPaused ? 0 : (hoursPerSecond.value * HOUR) / SECOND);
  const speed$ = new BehaviorSubject(speed());

  function describe(): void {
    const { unit, about } = MODES[source.value];
    for (const choice of [size, disorder]) choice.label((n) => formatDuration(n * unit, unit));
    for (const id of ['speed', 'transport']) byId<HTMLFieldSetElement>(id).disabled = !isReplay();
    setText(byId('about'), about);
    setText(byId('clock-name'), isReplay() ? 'Replay clock' : 'Clock');
    setText(byId('play'), isPaused ? 'Play' : 'Pause');
  }

  function onChange(): void {
    describe();
    savePreferences({
      source: source.value,
      size: size.value,
      disorder: disorder.value,
      speed: hoursPerSecond.value,
      isPaused,
      position: latest?.position,
    });
  }

  function nextRun(cause: Run['cause']): Run {
    const mode = MODES[source.value];
    const { unit } = mode;
    const settings = {
      size: size.value * unit,
      slide: (size.value * unit) / 3,
      disorder: disorder.value * unit,
      gap: 3 * unit,
      span: 72 * unit,
    };
    latest = { mode, settings, position: slider.valueAsNumber, cause };
    onChange();
    return latest;
  }

  source.label((name) => MODES[name].label);
  hoursPerSecond.label((hours) => (hours < 1 ? `${hours * 60} min` : `${hours} h`));
  describe();
  merge(
    fromEvent(byId('speed'), 'input'),
    fromEvent(byId('play'), 'click').pipe(tap(() => (isPaused = !isPaused))),
  ).subscribe(() => {
    onChange();
    speed$.next(speed());
  });

  return {
    speed$,
    enable(records) {
      slider.max = String(records);
      if (!latest && typeof saved.position === 'number') slider.valueAsNumber = saved.position;
      setEnabled(true);
      const fields = ['source', 'size', 'disorder', 'position'].map((id) => byId(id));
      return merge(
        fromEvent(fields, 'input').pipe(map(() => nextRun('change'))),
        fromEvent(byId('start-over'), 'click').pipe(
          tap(() => (slider.valueAsNumber = 0)),
          map(() => nextRun('start over')),
        ),
      ).pipe(
        throttleTime(RESTART_MILLIS, undefined, { trailing: true }),
        // After a failure, the checkpoint may be what caused it.
        startWith(nextRun(latest ? 'change' : 'load')),
        finalize(() => setEnabled(false)),
      );
    },
    rerun: () => nextRun('change'),
    showPosition(run, records) {
      if (run === latest && isReplay()) slider.valueAsNumber = records;
    },
  };
}

function setEnabled(isEnabled: boolean): void {
  byId('controls').inert = !isEnabled;
  document.querySelector('main')!.ariaBusy = String(!isEnabled);
}
