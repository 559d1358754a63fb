import type { Observable, OperatorFunction } from 'rxjs';
import { checkObservable } from '../../engine/arguments';
import { ConnectedStream, type Connected } from './ConnectedStream';

/**
 * Merges two streams of different types, for `coMap`, `coFlatMap` or `coProcess` to handle each in
 * its own way. The watermark is the lesser of the two; an input that is idle, has ended or has no
 * event time holds nothing back.
 *
 * @example
 * of(1).pipe(connect(of('a'))); // { input: 1, value: 1 }, { input: 2, value: 'a' }
 */
export function connect<A, B>(other: Observable<B>): OperatorFunction<A, Connected<A, B>> {
  checkObservable('connect', 'the other input', other);
  return (source) => new ConnectedStream(source, other);
}
