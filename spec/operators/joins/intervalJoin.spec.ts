import fc from 'fast-check';
import { from, of, take, tap } from 'rxjs';
import {
  assignTimestamps,
  createMonitor,
  getSideOutput,
  intervalJoin,
  outputTag,
  uid,
  union,
} from 'rxjs-datastream';
import { expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';
import {
  both,
  byWatermark,
  item,
  joinTypes,
  keys,
  line,
  lines,
  merged,
  run,
  steps,
} from './inputs';
import type { Item, Side, Step } from './inputs';

function model(input: Step[], lower: number, upper: number, type: string) {
  const output: string[] = [];
  const late: [Side, Item][] = [];
  let held: { side: Side; item: Item; isMatched: boolean; expiry: number }[] = [];
  let current = -Infinity;
  for (const step of merged(input)) {
    if (typeof step === 'number') {
      for (const { side, item, isMatched, expiry } of held) {
        if (expiry > step || isMatched || (type !== side && type !== 'full')) continue;
        const time = Math.max(expiry, current + 1);
        output.push(side === 'left' ? line(item, undefined, time) : line(undefined, item, time));
      }
      held = held.filter(({ expiry }) => expiry > step);
      output.push(`w${(current = step)}`);
    } else if (step.item.time < current) {
      late.push([step.side, step.item]);
    } else {
      const expiry = step.item.time + Math.max(step.side === 'left' ? upper : -lower, 0);
      const entry = { ...step, isMatched: false, expiry };
      for (const other of held) {
        if (other.side === step.side || other.item.key !== step.item.key) continue;
        const [l, r] = step.side === 'left' ? [step.item, other.item] : [other.item, step.item];
        if (r.time < l.time + lower || r.time > l.time + upper) continue;
        other.isMatched = entry.isMatched = true;
        output.push(line(l, r, Math.max(l.time, r.time)));
      }
      held.push(entry);
    }
  }
  return { output: byWatermark(output), late };
}

it('equals a scan of all held records, on out-of-order input', () => {
  const property = fc.property(
    steps,
    fc.integer({ min: -12, max: 6 }),
    fc.nat(15),
    fc.boolean(),
    fc.boolean(),
    joinTypes,
    (input, lower, width, lowerExclusive, upperExclusive, type) => {
      const upper = lower + width;
      const late: [Side, Item][] = [];
      const output = run(input, (left$, right$) =>
        left$.pipe(
          intervalJoin(right$, {
            ...keys,
            ...{ lower, upper, lowerExclusive, upperExclusive, type },
            onLeftLate: (value) => late.push(['left', value]),
            onRightLate: (value) => late.push(['right', value]),
          }),
        ),
      );
      expect({ output: byWatermark(lines(output)), late }).toEqual(
        model(input, lower + Number(lowerExclusive), upper - Number(upperExclusive), type),
      );
    },
  );
  fc.assert(property, { numRuns: 400 });
});

const fullJoin = (input: Step[]) =>
  lines(
    run(input, (left$, right$) =>
      left$.pipe(intervalJoin(right$, { ...keys, lower: 0, upper: 5, type: 'full' })),
    ),
  );

it('gives partners by timestamp, and then by arrival', () => {
  const input = [item('right', 1, 4), item('right', 2, 2), item('right', 3, 4), item('left', 4, 0)];
  expect(fullJoin(input)).toEqual(['4-2@2', '4-1@4', '4-3@4', 'wInfinity']);
});

it('emits an unmatched record at the end of its interval, ahead of the watermark', () => {
  expect(fullJoin([item('left', 1, 0), ...both(4), ...both(5)])).toEqual([
    'w4',
    '1-@5',
    'w5',
    'wInfinity',
  ]);
});

it('takes a record at the watermark, and does not make it late downstream', () => {
  expect(fullJoin([...both(4), item('right', 1, 4)])).toEqual(['w4', '-1@5', 'wInfinity']);
});

it('frees a key with its last record, and counts late records', () => {
  const monitor = createMonitor();
  const figures: number[][] = [];
  const input = [item('left', 1, 0), item('left', 2, 9, 'b'), item('right', 3, 9, 'b'), ...both(5)];
  run([...input, item('left', 4, 1), item('right', 5, 9, 'b')], (left$, right$) =>
    left$.pipe(
      intervalJoin(right$, { ...keys, lower: 0, upper: 5 }),
      uid('join'),
      monitor.watch(),
      tap(() => figures.push([monitor.read().join.keys, monitor.read().join.lateRecords])),
    ),
  );
  expect(figures).toEqual([
    [2, 0],
    [1, 1],
  ]);
});

const timed = (...times: number[]) => from(times).pipe(assignTimestamps(0));
const oneKey = { leftKey: () => 'k', rightKey: () => 'k' };

it('sends late records to the side output of their side', () => {
  const [leftLateOutput, rightLateOutput] = [outputTag<Item>('left'), outputTag<Item>('right')];
  const output = run([...both(9), item('left', 1, 3), item('right', 2, 4)], (left$, right$) => {
    const joined$ = left$.pipe(
      intervalJoin(right$, { ...keys, lower: 0, upper: 5, leftLateOutput, rightLateOutput }),
    );
    return joined$.pipe(getSideOutput(rightLateOutput), union(joined$));
  });
  expect(output.filter(({ kind }) => kind === 'record')).toEqual([
    { kind: 'record', value: { id: 2, key: 'a', time: 4 }, timestamp: 4 },
  ]);
});

it('compares tuple keys by value, and reports both timestamps', () => {
  const key = [(n: number) => n % 2, () => new Date(0)] as const;
  const joined$ = timed(1, 2).pipe(
    intervalJoin(timed(3), { leftKey: key, rightKey: key, lower: 0, upper: 9 }),
  );
  expect(collect(joined$)).toEqual([
    { key: [1, new Date(0)], left: 1, right: 3, leftTimestamp: 1, rightTimestamp: 3 },
  ]);
});

it('holds a long run of one key without running out of stack', () => {
  const times = Array.from({ length: 50_000 }, (_, i) => i);
  const rising$ = from(times).pipe(assignTimestamps(0));
  const joined$ = rising$.pipe(intervalJoin(rising$, { ...oneKey, lower: 0, upper: 0 }));
  expect(collect(joined$).map(({ right }) => right)).toEqual(times);
});

it('stops among the partners of one record', () => {
  const joined$ = timed(1, 2, 3).pipe(intervalJoin(timed(4), { ...oneKey, lower: 0, upper: 9 }));
  expect(collect(joined$.pipe(take(2))).map(({ left }) => left)).toEqual([1, 2]);
});

it('fails on a record without a timestamp', () => {
  const joined$ = timed(1).pipe(intervalJoin(of(2), { ...oneKey, lower: 0, upper: 1 }));
  expect(errorOf(joined$)).toMatchObject({ code: 'MISSING_TIMESTAMP', operator: 'intervalJoin' });
});
