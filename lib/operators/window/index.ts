export { apply } from './apply';
export { window } from './window';
export { windowAll } from './windowAll';
