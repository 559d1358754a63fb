export { filter } from './filter';
export { flatMap, type FlatMapFunction } from './flatMap';
export { map } from './map';
export { project } from './project';
