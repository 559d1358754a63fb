import { Observable, of, take } from 'rxjs';
import { keyBy, map, planOf, select, split, sum, toMermaid, uid, union } from 'rxjs-datastream';
import { describe, expect, it, vi } from 'vitest';

describe('planOf', () => {
  it('lists each operator once, inputs first, and runs nothing', () => {
    const subscribe = vi.fn();
    const named = new Observable(subscribe).pipe(split(String));
    const result = named.pipe(
      select('a'),
      union(named.pipe(take(1))),
      keyBy(0),
      sum(0),
      uid('total'),
    );
    expect(planOf(result, named)).toEqual([
      { id: 0, name: 'observable', inputs: [] },
      { id: 1, name: 'split', inputs: [0] },
      { id: 2, name: 'select', inputs: [1] },
      { id: 3, name: 'rxjs', inputs: [1] },
      { id: 4, name: 'union', inputs: [2, 3] },
      { id: 5, name: 'keyBy', inputs: [4] },
      { id: 6, name: 'sum', uid: 'total', inputs: [5] },
    ]);
    expect(subscribe).not.toHaveBeenCalled();
  });

  it('refuses a second name for one operator', () => {
    expect(() => of(1).pipe(map(String), uid('a'), uid('b'))).toThrow(/already named 'a'/);
  });
});

describe('toMermaid', () => {
  it('keeps markup, quotes and line breaks in a name as text', () => {
    const plan = planOf(of(1).pipe(map(String), uid('"]\n<b>é#1;')));
    expect(toMermaid(plan).split('\n')).toEqual([
      'flowchart LR',
      '  n0["observable"]',
      '  n1["map: #34;#93;#10;#60;b#62;é#35;1#59;"]',
      '  n0 --> n1',
    ]);
  });
});
