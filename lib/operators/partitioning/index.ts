export { broadcast } from './broadcast';
export { gather } from './gather';
export { partitionByKey } from './partitionByKey';
export { partitionCustom } from './partitionCustom';
export { perSubtask } from './perSubtask';
export { rebalance } from './rebalance';
export { rescale } from './rescale';
export { shuffle, type ShuffleOptions } from './shuffle';
export type { Subtask } from './Subtask';
