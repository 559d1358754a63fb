import type { Observable } from 'rxjs';

/** Hands each value to `next`, and settles with the stream. */
export function drain<T>(stream: Observable<T>, next: (value: T) => void): Promise<void> {
  return new Promise((complete, error) => stream.subscribe({ next, error, complete }));
}
