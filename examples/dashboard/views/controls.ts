import { BehaviorSubject, finalize, fromEvent, map, merge, startWith, type Observable } from 'rxjs';
import { HOUR, MODES, SECOND, type Mode } from '../modes';
import type { Settings } from '../pipelines/Settings';
import { createChoice } from './choice';
import { byId, setText } from './dom';
import { formatDuration } from './format';

/** What one job needs from the visitor. */
export interface Run {
  readonly mode: Mode;
  readonly settings: Settings;
  /** How many of the week's records a replay has sent already. */
  readonly position: number;
}

export interface Controls {
  /** As a multiple of real time, and 0 while paused. It needs no new job. */
  readonly speed$: Observable<number>;
  /** Emits the first run, and then each change that needs a new job. */
  enable(records: number): Observable<Run>;
  showPosition(records: number): void;
}

export function createControls(): Controls {
  const source = createChoice<Mode>('source', Object.values(MODES), MODES.replay);
  const size = createChoice('size', [3, 6, 12], 6);
  const disorder = createChoice('disorder', [0, 6, 24, 48], 6);
  const position = byId<HTMLInputElement>('position');
  const isReplay = () => source.value === MODES.replay;

  function describeMode(): void {
    const { unit, about } = source.value;
    for (const choice of [size, disorder]) choice.label((n) => formatDuration(n * unit, unit));
    for (const id of ['speed', 'transport']) byId<HTMLFieldSetElement>(id).disabled = !isReplay();
    setText(byId('about'), about);
    setText(byId('clock-name'), isReplay() ? 'Replay clock' : 'Clock');
  }

  function read(): Run {
    const { unit } = source.value;
    const settings = {
      size: size.value * unit,
      slide: (size.value * unit) / 3,
      disorder: disorder.value * unit,
      gap: 3 * unit,
      span: 72 * unit,
    };
    return { mode: source.value, settings, position: position.valueAsNumber };
  }

  source.label(({ label }) => label);
  describeMode();
  byId('source').addEventListener('input', describeMode);

  return {
    speed$: speedControls(),
    enable(records) {
      position.max = String(records);
      setEnabled(true);
      const fields = ['source', 'size', 'disorder', 'position'].map((id) => byId(id));
      return merge(...fields.map((field) => fromEvent(field, 'input'))).pipe(
        startWith(undefined),
        map(read),
        finalize(() => setEnabled(false)),
      );
    },
    showPosition(records) {
      if (isReplay()) position.valueAsNumber = records;
    },
  };
}

function speedControls(): Observable<number> {
  const hoursPerSecond = createChoice('speed', [0.25, 2, 24], 2);
  hoursPerSecond.label((hours) => (hours < 1 ? `${hours * 60} min` : `${hours} h`));
  let isPaused = false;
  const speed = () => (isPaused ? 0 : (hoursPerSecond.value * HOUR) / SECOND);
  const speed$ = new BehaviorSubject(speed());

  byId('speed').addEventListener('input', () => speed$.next(speed()));
  byId('play').addEventListener('click', () => {
    isPaused = !isPaused;
    setText(byId('play'), isPaused ? 'Play' : 'Pause');
    speed$.next(speed());
  });
  return speed$;
}

function setEnabled(isEnabled: boolean): void {
  byId('controls').inert = !isEnabled;
  document.querySelector('main')!.ariaBusy = String(!isEnabled);
}
