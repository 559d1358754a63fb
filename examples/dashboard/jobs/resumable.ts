import { fromEvent, takeUntil, type Observable } from 'rxjs';
import { addSource } from 'rxjs-datastream';
import type { Quake } from '../data/Quake';
import type { Source } from '../sources/Source';

/** Puts the source's position into checkpoints. `onStart` is called before its first record. */
export function resumable(
  { quakes$, position }: Source,
  onStart: (isResumed: boolean) => void,
): Observable<Quake> {
  let isResumed = false;
  return addSource<Quake>({
    snapshotState: () => position?.save(),
    restoreState(saved) {
      position?.restore(saved);
      isResumed = true;
    },
    run({ collect, signal }) {
      onStart(isResumed);
      return quakes$.pipe(takeUntil(fromEvent(signal, 'abort'))).forEach(collect);
    },
  });
}
