export { filter } from './filter';
export { flatMap } from './flatMap';
export { map } from './map';
export { project } from './project';
