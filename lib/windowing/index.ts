export { tumbling } from './assigners/tumbling';
export type { Evictor, TimestampedValue } from './Evictor';
export type { Firing, Pane, PaneLabel } from './Pane';
export type { TimeWindow } from './TimeWindow';
export type { Trigger, TriggerContext, TriggerResult } from './Trigger';
export { eventTimeTrigger } from './triggers/eventTimeTrigger';
export { processingTimeTrigger } from './triggers/processingTimeTrigger';
export type { WindowAssigner } from './WindowAssigner';
export type { WindowOptions } from './WindowSpec';
