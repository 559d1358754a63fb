export { apply } from './apply';
export { countWindow } from './countWindow';
export { countWindowAll } from './countWindowAll';
export { window } from './window';
export { windowAll } from './windowAll';
