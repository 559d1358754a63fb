import type { Observable } from 'rxjs';
import { addSink, execute, latestByKey, type CheckpointOptions, type Job } from 'rxjs-datastream';
import type { Quake } from '../data/Quake';
import { analyse } from '../pipelines/analyse';
import type { Settings } from '../pipelines/Settings';
import type { Scene } from '../views/Scene';

/** Shows each pipeline's latest result, until the job ends. */
export function runJob(
  quakes$: Observable<Quake>,
  settings: Settings,
  show: (change: Partial<Scene>) => void,
  checkpoints?: CheckpointOptions,
): Job {
  // A restored aggregate is silent until its next record, but `latestByKey` shows what it had.
  const draw = <T>(results$: Observable<T>, toScene: (result: T) => Partial<Scene>) =>
    results$.pipe(
      latestByKey(() => 'latest'),
      addSink((table) => show(toScene(table.get('latest')!))),
    );

  const results = analyse(quakes$, settings);
  const streams = [
    draw(results.totals$, ({ value }) => value),
    draw(results.rate$, ({ value }) => ({ rate: value })),
    draw(results.watermark$, (watermark) => ({ watermark })),
    draw(results.swarms$, ({ value }) => ({ swarms: value })),
    draw(results.alerts$, ({ value }) => ({ alerts: value })),
    draw(results.late$, ({ value }) => ({ late: value.count, latestLate: value.latest })),
    // These two come once a frame, and after a restore, as they are.
    results.series$.pipe(addSink((series) => show({ series }))),
    results.strongest$.pipe(addSink((strongest) => show({ strongest }))),
  ];
  return execute(streams, { checkpoints });
}
