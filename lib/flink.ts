export { submit } from './runners/flink/submit';
export type { FlinkJob } from './runners/flink/FlinkJob';
export type { SubmitOptions } from './runners/flink/SubmitOptions';
