export { getSideOutput } from './getSideOutput';
export { select } from './select';
export { split, type Named } from './split';
