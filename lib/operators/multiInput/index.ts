export type { BroadcastContext } from './BroadcastContext';
export { broadcastProcess, type BroadcastProcessFunction } from './broadcastProcess';
export { coFlatMap } from './coFlatMap';
export { coMap } from './coMap';
export { connect } from './connect';
export { coProcess, type CoProcessFunction } from './coProcess';
export { union } from './union';
export type { Connected } from './ConnectedStream';
