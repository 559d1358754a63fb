import type { SeriesPoint } from 'rxjs-datastream';
import type { Network } from '../data/Quake';
import type { Settings } from '../pipelines/Settings';

/** The latest results that the figures and the chart draw together. */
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
}

/** A network's count in the window that ends at `end`. */
export function countAt({ series }: Scene, network: Network, end: number): number {
  return series.get(network)?.find(({ window }) => window.end === end)?.value ?? 0;
}
