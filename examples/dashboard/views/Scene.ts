import type { SeriesPoint, TimeWindow } from 'rxjs-datastream';
import type { Network, Quake } from '../data/Quake';
import type { Settings } from '../pipelines/Settings';

export interface Swarm {
  readonly key: string;
  readonly window: TimeWindow;
  readonly value: number;
}

/** The latest result of every pipeline. */
export interface Scene {
  readonly settings: Settings;
  readonly unit: number;
  readonly records: number;
  readonly rate: number;
  readonly late: number;
  /** These two mean nothing while `records` is 0. */
  readonly clock: number;
  readonly watermark: number;
  readonly series: ReadonlyMap<Network, readonly SeriesPoint<number>[]>;
  readonly strongest: readonly Quake[];
  readonly swarms: readonly Swarm[];
  readonly alerts: readonly Quake[];
  readonly latestLate: readonly Quake[];
}

/** A network's count in the window that ends at `end`. */
export function countAt({ series }: Scene, network: Network, end: number): number {
  return series.get(network)?.find(({ window }) => window.end === end)?.value ?? 0;
}
