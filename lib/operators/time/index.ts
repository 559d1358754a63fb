export type { WatermarkGenerator } from '../../time/WatermarkGenerator';
export type { WatermarkOutput } from '../../time/WatermarkOutput';
export { assignTimestamps } from './assignTimestamps';
export { fromStreamElements } from './fromStreamElements';
export { sortByEventTime, type SortOptions } from './sortByEventTime';
export { toStreamElements } from './toStreamElements';
export type { WatermarkOptions } from './WatermarkOptions';
