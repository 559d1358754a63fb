import { MessageChannel, Worker, type WorkerOptions } from 'node:worker_threads';
import { lastValueFrom, toArray, type Observable } from 'rxjs';
import type { Subtask } from 'rxjs-datastream';
import { serveOperator, type ServeOptions, type WorkerLike } from 'rxjs-datastream/workers';

export const all = <T>(stream: Observable<T>) => lastValueFrom(stream.pipe(toArray()));

export const failureOf = (stream: Observable<unknown>) =>
  all(stream).then(
    () => Promise.reject(new Error('The stream did not fail.')),
    (error) => error,
  );

/** A factory of workers that have a real channel, and so real cloning, but no thread. */
export function inThisThread<T>(
  operator: (subtask: Subtask<T>) => Observable<unknown>,
  options?: ServeOptions,
) {
  const create = (): WorkerLike => {
    const { port1, port2 } = new MessageChannel();
    serveOperator(operator, { ...options, port: port2 });
    create.running++;
    const terminate = () => {
      create.running--;
      port1.close();
    };
    return Object.assign(port1, { terminate });
  };
  create.running = 0;
  return create;
}

/** A factory of threads that run the `behaviour` of that name in `thread.ts`. */
export function inThreads(behaviour: string, options?: WorkerOptions) {
  const exits: Promise<unknown>[] = [];
  const module = JSON.stringify(new URL('thread.ts', import.meta.url).href);
  const load = `import('tsx/esm/api').then((tsx) => (tsx.register(), import(${module})))`;
  const create = () => {
    const worker = new Worker(load, {
      eval: true,
      workerData: behaviour,
      execArgv: [],
      ...options,
    });
    exits.push(new Promise((resolve) => worker.on('exit', resolve)));
    return worker;
  };
  return Object.assign(create, { exits });
}
