export type { Aggregator } from './Aggregator';
export type { Comparable } from '../records/compare';
export type { TieOption } from './extremes';
export type { QuantileOptions } from './quantiles';
export type { Numeric } from './summing';
export type { VarianceOptions } from './variance';
export * as agg from './agg';
