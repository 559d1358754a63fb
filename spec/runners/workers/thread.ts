import { parentPort, threadId, workerData } from 'node:worker_threads';
import { pipe } from 'rxjs';
import { map, print } from 'rxjs-datastream';
import { serveOperator } from 'rxjs-datastream/workers';
import { windowTotals } from './sales';

function rejectThree(n: number): number {
  if (n === 3) throw Object.assign(new RangeError('not three'), { code: 'THREE' });
  return n;
}

const behaviours: Record<string, () => unknown> = {
  windowTotals: () => serveOperator(windowTotals),
  threadId: () => serveOperator(map(() => threadId)),
  throws: () => serveOperator(map(rejectThree)),
  prints: () => serveOperator(pipe(print<number>(), map(rejectThree))),
  exits: () => serveOperator(map(() => process.exit(7))),
  crashes: () => serveOperator(map(() => void setTimeout(() => rejectThree(3)))),
  spins: () =>
    serveOperator(
      map(() => {
        parentPort!.postMessage('spinning');
        for (;;);
      }),
    ),
  servesNothing: () => {},
};

behaviours[workerData]();
