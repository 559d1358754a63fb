export { calendar, type CalendarOptions, type CalendarUnit } from './assigners/calendar';
export { globalWindow } from './assigners/globalWindow';
export { session } from './assigners/session';
export { sliding } from './assigners/sliding';
export { tumbling } from './assigners/tumbling';
export type { CountWindowOptions } from './countWindowSpec';
export type { Evictor, EvictorOptions, TimestampedValue } from './Evictor';
export { countEvictor } from './evictors/countEvictor';
export { deltaEvictor } from './evictors/deltaEvictor';
export { timeEvictor } from './evictors/timeEvictor';
export type { Firing, Pane, PaneLabel } from './Pane';
export type { TimeWindow } from './TimeWindow';
export type { Trigger, TriggerContext, TriggerResult } from './Trigger';
export { continuousEventTimeTrigger } from './triggers/continuousEventTimeTrigger';
export { continuousProcessingTimeTrigger } from './triggers/continuousProcessingTimeTrigger';
export { countTrigger } from './triggers/countTrigger';
export { deltaTrigger } from './triggers/deltaTrigger';
export { eventTimeTrigger } from './triggers/eventTimeTrigger';
export {
  processingTimeoutTrigger,
  type ProcessingTimeoutOptions,
} from './triggers/processingTimeoutTrigger';
export { processingTimeTrigger } from './triggers/processingTimeTrigger';
export { purgingTrigger } from './triggers/purgingTrigger';
export type { PeriodicOptions, TimeOption, WindowAssigner } from './WindowAssigner';
export type { WindowOptions } from './WindowSpec';
