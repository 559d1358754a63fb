export { checkpointed } from './checkpointed';
export type { CheckpointInfo, CheckpointOptions } from './CheckpointOptions';
export type { CheckpointStorage, CheckpointStore } from './CheckpointStorage';
export { memoryStorage } from './memoryStorage';
export { stateless } from './stateless';
