import { animationFrameScheduler, auditTime, type Observable } from 'rxjs';
import { addSink, execute, type Job } from 'rxjs-datastream';
import type { Quake } from './data/Quake';
import type { Mode } from './modes';
import { analyse } from './pipelines/analyse';
import type { Settings } from './pipelines/Settings';
import type { Panels } from './views/panels';

/** Draws each pipeline's latest result on its panel, until the job ends. */
export function runJob(
  quakes$: Observable<Quake>,
  settings: Settings,
  mode: Mode,
  panels: Panels,
): Job {
  const draw = <T>(results$: Observable<T>, view: (result: T) => void) =>
    results$.pipe(auditTime(mode.refresh, animationFrameScheduler), addSink(view));

  const results = analyse(quakes$, settings);
  panels.reset(settings, mode);
  return execute([
    draw(results.totals$, ({ value }) => panels.totals(value)),
    draw(results.rate$, ({ value }) => panels.rate(value)),
    draw(results.watermark$, panels.watermark),
    draw(results.series$, panels.series),
    draw(results.strongest$, panels.strongest),
    draw(results.swarms$, ({ value }) => panels.swarms(value)),
    draw(results.alerts$, ({ value }) => panels.alerts(value)),
    draw(results.late$, ({ value }) => panels.late(value)),
  ]);
}
