export { aggregatingState, type AggregatingState } from './aggregatingState';
export { broadcastState, type BroadcastStateDescriptor } from './broadcastState';
export { listState, type ListState } from './listState';
export type { MapKey } from './mapKeys';
export { mapState, type MapState, type ReadonlyMapState } from './mapState';
export { reducingState, type ReducingState } from './reducingState';
export type { State, StateDescriptor, StateOptions } from './StateDescriptor';
export { valueState, type ValueState } from './valueState';
