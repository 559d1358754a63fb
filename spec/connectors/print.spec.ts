import fc from 'fast-check';
import { of, type Observable } from 'rxjs';
import { gather, perSubtask, print, rebalance } from 'rxjs-datastream';
import { describe, expect, it, vi } from 'vitest';
import { collect } from '../support/collect';

function printed(source: Observable<unknown>) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    collect(source);
    return log.mock.calls.map(([line]) => line);
  } finally {
    log.mockRestore();
  }
}

describe('print', () => {
  it('passes records on', () => {
    expect(printed(of('a').pipe(print(), print('out')))).toEqual(['a', 'out> a']);
  });

  it.each([
    [2, undefined, ['1> a', '2> b']],
    [2, 'out', ['out:1> a', 'out:2> b']],
    [1, 'out', ['out> a', 'out> b']],
  ])("uses Flink's prefixes for %i subtasks and the label %s", (n, label, lines) => {
    const printed$ = of('a', 'b').pipe(rebalance(n), perSubtask(print(label)), gather());
    expect(printed(printed$)).toEqual(lines);
  });

  it('prints JSON data as JSON', () => {
    fc.assert(
      fc.property(fc.array(fc.jsonValue()), (value) => {
        expect(printed(of(value).pipe(print()))).toEqual([JSON.stringify(value)]);
      }),
    );
  });

  it('spells out what JSON would lose or refuse', () => {
    const loop: unknown[] = [];
    loop.push(loop);
    const values = [undefined, { end: Infinity, n: 1n }, new Map([['a', new Set([1])]]), loop];
    const described = [new Date(0), new Error('no'), { toString: () => '(a,1)' }];
    expect(printed(of(...values, ...described).pipe(print()))).toEqual([
      'undefined',
      '{"end":Infinity,"n":1}',
      '[["a",[1]]]',
      '[[Circular]]',
      '1970-01-01T00:00:00.000Z',
      'Error: no',
      '(a,1)',
    ]);
  });

  it('refuses a label that is no string', () => {
    expect(() => print(1 as never)).toThrow(/label must be a string/);
  });
});
