import type { TimeWindow } from 'rxjs-datastream';
import type { Quake } from '../data/Quake';
import type { Mode } from '../modes';
import type { Settings } from '../pipelines/Settings';
import { createChart } from './chart';
import { drawFigures } from './figures';
import { formatCount, formatDuration, formatTime } from './format';
import { createLegend } from './legend';
import type { Scene } from './Scene';
import { createTable } from './table';

interface Swarm {
  readonly key: string;
  readonly window: TimeWindow;
  readonly value: number;
}

export type Panels = ReturnType<typeof createPanels>;

/** One function for each kind of result. `reset` comes before the results of each job. */
export function createPanels(onRecords: (records: number) => void) {
  const drawers = [drawFigures, createChart(), createLegend()];
  let scene: Scene;
  let isDrawn = true;

  function update(change: Partial<Scene>): void {
    scene = { ...scene, ...change };
    if (!isDrawn) return;
    isDrawn = false;
    // Several results arrive in one frame, and are drawn together.
    requestAnimationFrame(() => {
      isDrawn = true;
      for (const draw of drawers) draw(scene);
    });
  }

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

  return {
    reset(settings: Settings, { unit }: Mode): void {
      const nothing = { records: 0, rate: 0, late: 0, clock: 0, watermark: -Infinity };
      update({ settings, unit, ...nothing, series: new Map() });
      for (const fill of [strongest, alerts, swarms, late]) fill([]);
    },
    totals(totals: Pick<Scene, 'records' | 'clock'>): void {
      update(totals);
      onRecords(totals.records);
    },
    rate: (rate: number) => update({ rate }),
    watermark: (watermark: number) => update({ watermark }),
    series: (series: Scene['series']) => update({ series }),
    strongest,
    alerts,
    swarms,
    late({ count, latest }: { count: number; latest: readonly Quake[] }): void {
      update({ late: count });
      late(latest);
    },
  };
}
