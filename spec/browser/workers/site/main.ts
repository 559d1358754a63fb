import {
  concat,
  defer,
  from,
  lastValueFrom,
  NEVER,
  of,
  pipe,
  toArray,
  type Observable,
} from 'rxjs';
import { indexedDbStorage } from '../../../../lib/browser';
import * as ds from '../../../../lib/index';
import { perWorker } from '../../../../lib/workers';
import { sales, type Sale } from '../../../runners/workers/sales';

const query = new URLSearchParams(location.search);

function start(): Worker {
  const name = query.get('worker')!;
  if (name === 'is missing') return new Worker('/missing.js', { type: 'module' });
  return new Worker(new URL('./worker.ts', import.meta.url), {
    type: 'module',
    /* @vite-ignore */ name,
  });
}

const input = sales(5000);
const inWorkers = pipe(
  ds.assignTimestamps<Sale>('time', { maxOutOfOrderness: 20 }),
  ds.partitionByKey(Number(query.get('count') ?? 2), 'shop'),
  perWorker<Sale>(start),
  ds.gather(),
);
const all = <T>(stream: Observable<T>) => lastValueFrom(stream.pipe(toArray()));

/** Runs a job from its checkpoint, until it ends or `stop` cancels it. */
async function resume(source: Observable<Sale>, stop: (job: ds.Job) => void): Promise<Sale[]> {
  const results: Sale[] = [];
  const stream = source.pipe(
    inWorkers,
    ds.map((total) => results.push(total)),
  );
  const job = ds.execute(stream, { checkpoints: { storage: indexedDbStorage('totals') } });
  stop(job);
  await job.done;
  return results;
}

const withNode = { ...input[0], element: document.body };
const runs: Record<string, () => Promise<unknown>> = {
  whole: () => all(ds.fromCollection(input).pipe(inWorkers)),
  endless: () => all(concat(of(input[0]), NEVER).pipe(inWorkers)),
  unsendable: () => all(of(withNode).pipe(inWorkers)),
  firstPart: () =>
    resume(
      defer(() => concat(input.slice(0, 2025), NEVER)),
      (job) => job.checkpoint().then(job.cancel),
    ),
  secondPart: () => resume(from(input.slice(2025)), () => {}),
};

void runs[query.get('run')!]()
  .catch(({ name, code, message, stack }) => ({ name, code, message, stack }))
  .then((outcome) => (document.querySelector('output')!.textContent = JSON.stringify(outcome)));
