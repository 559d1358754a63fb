import type { Observable } from 'rxjs';

/** Subscribes, and shows what has arrived so far. */
export function observe<T>(source: Observable<T>) {
  const seen = { values: [] as T[], errors: [] as unknown[], completed: false };
  const subscription = source.subscribe({
    next: (value) => seen.values.push(value),
    error: (error) => seen.errors.push(error),
    complete: () => (seen.completed = true),
  });
  return Object.assign(seen, { subscription });
}

/** All values of a synchronous stream. Throws if it fails or does not complete. */
export function collect<T>(source: Observable<T>) {
  const { values, errors, completed } = observe(source);
  if (errors.length > 0) throw errors[0];
  if (!completed) throw new Error('The stream did not complete synchronously.');
  return values;
}

/** The error of a synchronous stream. Throws if there is none. */
export function errorOf(source: Observable<unknown>) {
  const { errors } = observe(source);
  if (errors.length === 0) throw new Error('The stream did not fail.');
  return errors[0];
}
