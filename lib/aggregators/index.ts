export type { Aggregator } from './Aggregator';
export * as agg from './agg';
