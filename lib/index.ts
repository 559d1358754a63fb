export type { CheckpointedFunction } from './engine/CheckpointedFunction';
export { DataStreamError, type ErrorCode } from './engine/DataStreamError';
export { outputTag, type OutputTag } from './engine/OutputTag';
export type { Collector, RichFunction, RuntimeContext, UserFunction } from './engine/userFunction';
export type { Field, FieldValue, Having, Selected, Selector } from './records/fields';
export type { HashableKey, Key } from './records/keys';
export type { Scope } from './records/Scope';
export type { SchedulerOption } from './time/Alarm';
export type { Duration } from './time/Duration';
export {
  record,
  watermark,
  type RecordElement,
  type StatusElement,
  type StreamElement,
  type WatermarkElement,
} from './time/StreamElement';
export type { TimeDomain } from './time/TimerQueue';
export type { Clocks, TimerService } from './time/TimerService';
export type { TimeValue } from './time/timestamps';

export * from './aggregators/index';
export * from './state/index';
export * from './windowing/index';
export * from './operators/aggregation/index';
export * from './operators/async/index';
export * from './operators/basic/index';
export * from './operators/forks/index';
export * from './operators/joins/index';
export * from './operators/keyed/index';
export * from './operators/live/index';
export * from './operators/loops/index';
export * from './operators/multiInput/index';
export * from './operators/partitioning/index';
export * from './operators/process/index';
export * from './operators/time/index';
export * from './operators/window/index';
export * from './inspection/index';
export * from './checkpoints/index';
export * from './connectors/index';
export * from './runners/index';
