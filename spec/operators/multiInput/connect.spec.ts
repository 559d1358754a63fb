import { of, tap } from 'rxjs';
import {
  assignTimestamps,
  coFlatMap,
  coMap,
  connect,
  coProcess,
  getSideOutput,
  outputTag,
  record,
  toStreamElements,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';
import { marbles } from '../../support/marbles';

describe('connect', () => {
  it(
    'tags each record with its input',
    marbles((m) => {
      const result = m.cold('a--|').pipe(connect(m.cold('-b---|')));
      m.expect(result).toBeObservable('ab---|', {
        a: { input: 1, value: 'a' },
        b: { input: 2, value: 'b' },
      });
    }),
  );

  describe.each([
    ['coMap', coMap({ map1: (n) => `one ${n}`, map2: (n) => `two ${n}` })],
    [
      'coFlatMap',
      coFlatMap({ flatMap1: (n) => [`one ${n}`], flatMap2: (n, out) => out.collect(`two ${n}`) }),
    ],
    [
      'coProcess',
      coProcess({
        processElement1: (_, ctx) => [`one ${ctx.timestamp}`],
        processElement2: (_, ctx, out) => out.collect(`two ${ctx.timestamp}`),
      }),
    ],
  ])('with %s', (_, operator) => {
    it(
      'handles each input with its own function',
      marbles((m) => {
        const first = m.cold(' a---b|', { a: 1, b: 3 }).pipe(assignTimestamps(0));
        const second = m.cold('--c---|', { c: 2 }).pipe(assignTimestamps(0));
        m.expect(first.pipe(connect(second), operator)).toBeObservable('a-c-b-|', {
          a: 'one 1',
          b: 'one 3',
          c: 'two 2',
        });
      }),
    );

    it('keeps timestamps, fused or not', () => {
      const connected = of(1).pipe(assignTimestamps(0), connect(of(2).pipe(assignTimestamps(0))));
      const fused = collect(connected.pipe(operator, toStreamElements()));
      expect(fused.filter(({ kind }) => kind === 'record')).toEqual([
        record('one 1', 1),
        record('two 2', 2),
      ]);
      expect(collect(connected.pipe(tap(), operator, toStreamElements()))).toEqual(fused);
    });

    it('names the cure when connect is missing', () => {
      expect(errorOf(of(1).pipe(operator)).message).toMatch(/Put connect before/);
    });
  });

  it('lets one function object serve both inputs', () => {
    class Scale {
      factor = 1;
      flatMap1(factor) {
        this.factor = factor;
      }
      flatMap2(n) {
        return [n * this.factor];
      }
    }
    expect(collect(of(10).pipe(connect(of(1, 2)), coFlatMap(new Scale())))).toEqual([10, 20]);
  });

  it('has side outputs in coProcess', () => {
    const tag = outputTag('second');
    const main = of(1).pipe(
      connect(of(2)),
      coProcess({ processElement1: (n) => [n], processElement2: (n, ctx) => ctx.output(tag, n) }),
    );
    expect(collect(main.pipe(getSideOutput(tag)))).toEqual([2]);
  });
});
