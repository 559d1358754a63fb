import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { DashboardPage } from '../../browser/dashboard/DashboardPage';

const WARM_UP_MILLIS = 15_000;
/** Together these take the 168 s in which the generator goes once through the week. */
const ROUNDS = 8;
const ROUND_MILLIS = 21_000;

export interface Measurement {
  /** Milliseconds from each animation frame to the next. */
  readonly frames: number[];
  /** Bytes after a full collection: when the warm-up is over, and after each round. */
  readonly heaps: number[];
  readonly recordsPerSecond: number;
  /** The share of the time in which the main thread was at work. */
  readonly busy: number;
}

export async function measureStress(page: Page): Promise<Measurement> {
  const dashboard = new DashboardPage(page);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');

  async function heap(): Promise<number> {
    await session.send('HeapProfiler.collectGarbage');
    return (await session.send('Runtime.getHeapUsage')).usedSize;
  }

  async function progress() {
    const { metrics } = await session.send('Performance.getMetrics');
    const metric = (wanted: string) => metrics.find(({ name }) => name === wanted)!.value;
    const records = await dashboard.records();
    return { seconds: metric('Timestamp'), busy: metric('TaskDuration'), records };
  }

  await dashboard.choose('Source', 'Stress');
  await sleep(WARM_UP_MILLIS);
  const frames: number[] = [];
  const heaps = [await heap()];
  const start = await progress();
  for (let round = 0; round < ROUNDS; round++) {
    frames.push(...(await page.evaluate(timeFrames, ROUND_MILLIS)));
    heaps.push(await heap());
  }
  const end = await progress();
  const seconds = end.seconds - start.seconds;
  const recordsPerSecond = (end.records - start.records) / seconds;
  return { frames, heaps, recordsPerSecond, busy: (end.busy - start.busy) / seconds };
}

/** Runs in the page. */
async function timeFrames(millis: number): Promise<number[]> {
  const times = [await new Promise(requestAnimationFrame)];
  while (times.at(-1)! - times[0] < millis) times.push(await new Promise(requestAnimationFrame));
  return times.slice(1).map((time, i) => time - times[i]);
}
