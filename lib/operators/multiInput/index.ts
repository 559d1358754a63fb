export { coFlatMap } from './coFlatMap';
export { coMap } from './coMap';
export { connect } from './connect';
export { coProcess } from './coProcess';
export { union } from './union';
export type { Connected } from './ConnectedStream';
