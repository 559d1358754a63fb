import { Worker } from 'node:worker_threads';

/**
 * Node 20 does not pass tsx on to a worker, so this one loads it first. For compiled code,
 * `new Worker(new URL('./worker.js', import.meta.url))` is all there is to it.
 */
export function startWorker(): Worker {
  const module = JSON.stringify(new URL('worker.ts', import.meta.url).href);
  const load = `import('tsx/esm/api').then((tsx) => (tsx.register(), import(${module})))`;
  return new Worker(load, { eval: true, execArgv: [] });
}
