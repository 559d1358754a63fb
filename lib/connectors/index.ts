export { addSink } from './addSink';
export { addSource, type SourceFunction, type SourceOptions } from './addSource';
export { fromCollection, type CollectionOptions } from './fromCollection';
export { print } from './print';
export type { SourceContext } from './SourceContext';
export type { SinkContext, SinkFunction } from './SinkOperator';
