import { animationFrames, of, skip, switchMap, take, timer, type Subscription } from 'rxjs';
import type { Quake } from '../data/Quake';
import type { Mode } from '../modes';
import type { Settings } from '../pipelines/Settings';
import { createChart } from './chart';
import { drawFigures } from './figures';
import { formatCount, formatDuration, formatTime } from './format';
import { createLegend } from './legend';
import type { Scene, Swarm } from './Scene';
import { createTable } from './table';

export interface Panels {
  /** Comes before the results of each job. */
  reset(settings: Settings, mode: Mode): void;
  update(change: Partial<Scene>): void;
}

const NOTHING: Omit<Scene, 'settings' | 'unit'> = {
  records: 0,
  rate: 0,
  late: 0,
  clock: 0,
  watermark: -Infinity,
  series: new Map(),
  strongest: [],
  swarms: [],
  alerts: [],
  latestLate: [],
};

export function createPanels(): Panels {
  let scene: Scene;
  let refresh = 0;
  let nextDrawing: Subscription | undefined;

  const time = (millis: number) => formatTime(millis, scene.unit);
  const quakeColumns: Record<string, (quake: Quake) => string> = {
    Mag: (quake) => quake.mag.toFixed(1),
    Place: (quake) => quake.place,
    Happened: (quake) => time(quake.time),
  };
  const strongest = createTable('strongest', 'No quakes yet.', quakeColumns);
  const alerts = createTable('alerts', 'Nothing this strong so far.', quakeColumns);
  const swarms = createTable<Swarm>('swarms', 'A swarm shows once the watermark passes its end.', {
    Quakes: (swarm) => formatCount(swarm.value),
    Region: (swarm) => swarm.key,
    Began: (swarm) => time(swarm.window.start),
  });
  const late = createTable<Quake>('late', 'Every record has come in time.', {
    Delay: (quake) => formatDuration(quake.updated - quake.time, scene.unit),
    Place: quakeColumns.Place,
    Happened: quakeColumns.Happened,
  });

  const drawers = [drawFigures, createChart(), createLegend()];

  function draw(): void {
    nextDrawing = undefined;
    for (const drawer of drawers) drawer(scene);
    strongest(scene.strongest);
    alerts(scene.alerts);
    swarms(scene.swarms);
    late(scene.latestLate);
  }

  return {
    reset(settings, mode) {
      scene = { ...NOTHING, settings, unit: mode.unit };
      refresh = mode.refresh;
      // A job's first results come in the next frame. To draw before them would flash empty panels.
      nextDrawing?.unsubscribe();
      nextDrawing = animationFrames().pipe(skip(1), take(1)).subscribe(draw);
    },
    update(change) {
      scene = { ...scene, ...change };
      // The results that arrive meanwhile are drawn together.
      if (nextDrawing) return;
      const due$ = refresh === 0 ? of(0) : timer(refresh);
      nextDrawing = due$
        .pipe(
          switchMap(() => animationFrames()),
          take(1),
        )
        .subscribe(draw);
    },
  };
}
