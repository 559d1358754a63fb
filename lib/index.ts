export { DataStreamError, type ErrorCode } from './engine/DataStreamError';
export { outputTag, type OutputTag } from './engine/OutputTag';
export type { Collector, RichFunction, RuntimeContext } from './engine/userFunction';
export type { Field, Selector } from './records/fields';
export type { HashableKey, Key } from './records/keys';
export type { Duration } from './time/Duration';

export { map } from './operators/basic/map';
export * from './operators/loops/index';
export * from './operators/partitioning/index';
export * from './connectors/index';
