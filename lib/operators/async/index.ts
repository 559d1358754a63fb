export { asyncMap } from './asyncMap';
export type { AsyncMapOptions, RetryOptions } from './AsyncSpec';
export type { AsyncContext } from './Attempt';
