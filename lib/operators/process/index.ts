export { process } from './process';
export type { ProcessContext } from './ProcessContext';
