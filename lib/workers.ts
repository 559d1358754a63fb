export { perWorker, type PerWorkerOptions } from './runners/workers/perWorker';
export type { WorkerLike } from './runners/workers/Port';
export { serveOperator, type ServeOptions } from './runners/workers/serveOperator';
