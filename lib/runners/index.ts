export { execute, type ExecuteOptions, type Job } from './execute';
