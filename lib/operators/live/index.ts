export { earlyResultsTrigger } from '../../windowing/triggers/earlyResultsTrigger';
export { fillEmptyWindows, type FillOptions } from './fillEmptyWindows';
export type { FrameOptions } from './FrameSink';
export { latestByKey, type LatestByKeyOptions } from './latestByKey';
export { replay, type ReplayOptions } from './replay';
export { topKeys, type Ranking, type TopKeysOptions } from './topKeys';
export { toSeries, type SeriesPoint } from './toSeries';
export { trailing, type TrailingOptions } from './trailing';
export type { WindowResult } from './WindowResult';
