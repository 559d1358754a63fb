export { aggregate, type Aggregated } from './aggregate';
export type { RollingOptions } from './ExpiringAggregation';
export { fold } from './fold';
export { max } from './max';
export { maxBy } from './maxBy';
export { min } from './min';
export { minBy } from './minBy';
export { reduce } from './reduce';
export { sum } from './sum';
