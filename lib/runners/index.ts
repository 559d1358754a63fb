export { execute, type ExecuteOptions } from './execute';
export type { Job } from './Job';
