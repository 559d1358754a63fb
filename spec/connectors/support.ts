import { lastValueFrom, toArray, type Observable } from 'rxjs';
import { addSink } from 'rxjs-datastream';

export const all = <T>(source: Observable<T>) => lastValueFrom(source.pipe(toArray()));

/** Lets every pending promise callback run. */
export const turn = () => new Promise((resolve) => setImmediate(resolve));

/** A sink whose calls finish only when the spec says so. */
export function gatedSink<T>() {
  const seen: T[] = [];
  let finish = () => {};
  let isOpen = false;
  const sink = addSink((value: T) => {
    seen.push(value);
    return isOpen ? undefined : new Promise<void>((resolve) => (finish = resolve));
  });
  const step = () => (finish(), turn());
  return { sink, seen, step, open: () => ((isOpen = true), step()) };
}
