import { fromEvent } from 'rxjs';
import { indexedDbStorage } from '../../../../lib/browser';
import { addSource, checkpointed, fold, keyBy } from '../../../../lib/index';

class Tally {
  constructor(readonly count: bigint) {}

  next(): Tally {
    return new Tally(this.count + 1n);
  }
}

const element = (id: string) => document.getElementById(id)!;
const show = (id: string, text: unknown) => void (element(id).textContent = String(text));

const clicks = addSource<Event>((context) => {
  element('add').addEventListener('click', context.collect);
  show('status', 'running');
  return new Promise(() => {});
});

clicks
  .pipe(
    keyBy('type'),
    fold(new Tally(0n), (tally) => tally.next()),
    checkpointed({
      storage: indexedDbStorage('clicks'),
      interval: Infinity,
      trigger: fromEvent(element('save'), 'click'),
      classes: { Tally },
      onCheckpoint: ({ id }) => show('status', `saved ${id}`),
    }),
  )
  .subscribe({
    next: ({ count }) => show('total', count),
    error: ({ code }) => show('status', code),
  });
