export { iterate, type IterateOptions, type LoopBranches } from './iterate';
