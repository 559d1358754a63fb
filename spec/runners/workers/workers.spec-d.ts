import { Worker as Thread } from 'node:worker_threads';
import { of, type Observable } from 'rxjs';
import { gather, map, rebalance } from 'rxjs-datastream';
import { perWorker, serveOperator } from 'rxjs-datastream/workers';
import { expectTypeOf, it } from 'vitest';

it('takes the workers of the web and of Node', () => {
  const subtasks = of(1).pipe(rebalance(2));
  const web = perWorker<string>(() => new Worker('worker.js'));
  const node = perWorker(() => new Thread('./worker.js'));
  expectTypeOf(subtasks.pipe(web, gather())).toEqualTypeOf<Observable<string>>();
  expectTypeOf(subtasks.pipe(node, gather())).toEqualTypeOf<Observable<unknown>>();
  // @ts-expect-error A partitioner must come first.
  of(1).pipe(web);
  // @ts-expect-error It takes a factory.
  perWorker(new Worker('worker.js'));
});

it('serves an operator', () => {
  serveOperator(map((n: number) => n * 2));
  // @ts-expect-error This gives no Observable.
  serveOperator(() => 1);
});
