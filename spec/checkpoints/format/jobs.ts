import { setImmediate as settle } from 'node:timers/promises';
import { ReplaySubject, Subject, VirtualTimeScheduler } from 'rxjs';
import { addSink, execute, type CheckpointStorage } from 'rxjs-datastream';
import { readTextFile, writeAsText } from 'rxjs-datastream/node';
import { everyKind, Sale } from './everyKind';

const [CUT, END] = [8, 16];

/** Starts the job with every kind of operator state, to be taken through its two halves. */
export function startOperators(storage: CheckpointStorage) {
  const sales = new Subject<Sale>();
  const gate = new ReplaySubject<number>();
  const scheduler = new VirtualTimeScheduler(undefined, 1000);
  const output: Record<string, unknown[]> = {};
  const streams = Object.entries(everyKind(sales, gate, scheduler)).map(([name, stream]) =>
    stream.pipe(addSink((value) => void (output[name] ??= []).push(structuredClone(value)))),
  );
  const job = execute(streams, { checkpoints: { storage, interval: Infinity, classes: { Sale } } });
  const sell = (from: number, to: number) => {
    for (let amount = from; amount < to; amount++) sales.next(new Sale(amount));
    return settle();
  };
  return {
    job,
    async firstHalf() {
      await sell(0, CUT);
      for (const values of Object.values(output)) values.length = 0;
    },
    /** Gives what each stream emits from the cut on. */
    async secondHalf() {
      await settle();
      gate.next(1);
      gate.complete();
      await sell(CUT, END);
      scheduler.flush();
      sales.complete();
      await job.done;
      return output;
    },
  };
}

export const FIRST_LINES = 'één\ntwo\n';

export function copyLines(from: string, to: string, storage: CheckpointStorage): Promise<void> {
  return execute(readTextFile(from).pipe(writeAsText(to)), { checkpoints: { storage } }).done;
}
