export type { Aggregator } from './Aggregator';
export type { Comparable } from '../records/compare';
export type { Numeric } from './summing';
export * as agg from './agg';
