import * as rx from 'rxjs';
import { gather, map, rebalance } from 'rxjs-datastream';
import { perWorker } from 'rxjs-datastream/workers';
import { inThisThread } from '../../runners/workers/support';
import { bad, type Family, type Reading } from '../Family';

const doubling = inThisThread(map((r: Reading) => r.value * 2));

export default {
  operators: {
    perWorker: {
      // One worker, since the order between several is not fixed.
      pipelines: { gathered: () => rx.pipe(rebalance<Reading>(1), perWorker(doubling), gather()) },
      badArguments: [
        () => perWorker(bad('./worker.js')),
        () => perWorker(doubling, { batchSize: 0 }),
        () => perWorker(doubling, { eventTime: bad('yes') }),
        () => perWorker(doubling, bad({ parallelism: 2 })),
      ],
    },
  },
  notOperators: ['serveOperator'],
} satisfies Family;
