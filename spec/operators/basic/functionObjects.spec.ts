import { NEVER, of, pipe, tap, throwError } from 'rxjs';
import { filter, flatMap, fold, keyBy, map, reduce } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf, observe } from '../../support/collect';

const failure = new Error('failure');
const fail = () => {
  throw failure;
};
const oneKey = keyBy(() => 'all');

describe.each([
  ['map', map, 2],
  ['filter', filter, 2],
  ['flatMap', flatMap, 2],
  ['reduce', (fn) => pipe(oneKey, reduce(fn)), 1],
  ['fold', (fn) => pipe(oneKey, fold(0, fn)), 2],
  ['fold', (fn) => pipe(oneKey, tap({}), fold(0, fn)), 2],
])('a function object in %s (%#)', (method, operator, callCount) => {
  const logging = (overrides = {}) => ({
    log: [] as unknown[],
    open(context) {
      this.log.push(context);
    },
    [method]() {
      this.log.push('call');
      return [1];
    },
    close() {
      this.log.push('close');
    },
    ...overrides,
  });
  const opened = { subtaskIndex: 0, parallelism: 1 };

  it('is opened and closed once for each subscription', () => {
    const fn = logging();
    const result = of(1, 2).pipe(operator(fn));
    expect(fn.log).toEqual([]);
    collect(result);
    collect(result);
    const run = [opened, ...Array(callCount).fill('call'), 'close'];
    expect(fn.log).toEqual([...run, ...run]);
  });

  it('is closed on an error and on unsubscription', () => {
    const fn = logging();
    expect(errorOf(throwError(() => failure).pipe(operator(fn)))).toBe(failure);
    observe(NEVER.pipe(operator(fn))).subscription.unsubscribe();
    expect(fn.log).toEqual([opened, 'close', opened, 'close']);
  });

  it('is closed when its method throws', () => {
    const fn = logging({ [method]: fail });
    expect(errorOf(of(1, 2).pipe(operator(fn)))).toBe(failure);
    expect(fn.log).toEqual([opened, 'close']);
  });

  it('is neither called nor closed if open throws', () => {
    const fn = logging({ open: fail });
    expect(errorOf(of(1, 2).pipe(operator(fn)))).toBe(failure);
    expect(fn.log).toEqual([]);
  });

  it('fails the stream if close throws', () => {
    expect(errorOf(of(1, 2).pipe(operator(logging({ close: fail }))))).toBe(failure);
  });

  it('must have the method', () => {
    expect(() => operator({ open() {} })).toThrow(`an object with a ${method} method`);
  });
});
