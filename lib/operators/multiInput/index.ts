export type { BroadcastContext, BroadcastReader } from './BroadcastContext';
export {
  broadcastProcess,
  type BroadcastOptions,
  type BroadcastProcessFunction,
} from './broadcastProcess';
export type { MaybeKeyed } from './chainInput';
export { coFlatMap, type CoFlatMapFunction } from './coFlatMap';
export { coMap, type CoMapFunction } from './coMap';
export { connect } from './connect';
export { coProcess, type CoProcessFunction } from './coProcess';
export { union } from './union';
export type { Connected } from './ConnectedStream';
