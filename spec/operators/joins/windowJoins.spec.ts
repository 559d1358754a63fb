import fc from 'fast-check';
import { coGroup, getSideOutput, join, outputTag, record, tumbling } from 'rxjs-datastream';
import type { Connected, Trigger, WindowAssigner, WindowJoinOptions } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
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
import type { Item, Step } from './inputs';

/** Tumbling windows of 10 ms, as lists that are searched on every step. */
function model(input: Step[], lateness: number, type: string) {
  type Open = { key: string; last: number; left: Item[]; right: Item[] };
  const result = { joined: [] as string[], groups: [] as string[], late: [] as Item[] };
  let windows: Open[] = [];
  let current = -Infinity;
  const fire = ({ last, left, right }: Open) => {
    result.groups.push(group(left, right, last));
    for (const l of left) for (const r of right) result.joined.push(line(l, r, last));
  };
  for (const step of merged(input)) {
    if (typeof step === 'number') {
      windows.filter(({ last }) => current < last && last <= step).forEach(fire);
      for (const { last, left, right } of windows.filter(({ last }) => last + lateness <= step)) {
        if (right.length === 0 && ['left', 'full'].includes(type))
          result.joined.push(...left.map((l) => line(l, undefined, last + lateness)));
        if (left.length === 0 && ['right', 'full'].includes(type))
          result.joined.push(...right.map((r) => line(undefined, r, last + lateness)));
      }
      windows = windows.filter(({ last }) => last + lateness > step);
      result.joined.push(`w${(current = step)}`);
      result.groups.push(`w${step}`);
      continue;
    }
    const { key, time } = step.item;
    const last = Math.floor(time / 10) * 10 + 9;
    if (last + lateness <= current) {
      result.late.push(step.item);
      continue;
    }
    let open = windows.find((each) => each.key === key && each.last === last);
    if (!open) windows.push((open = { key, last, left: [], right: [] }));
    open[step.side].push(step.item);
    if (last <= current) fire(open);
  }
  return result;
}

const group = (left: readonly Item[], right: readonly Item[], time: number) =>
  `${left.map(({ id }) => id)}|${right.map(({ id }) => id)}@${time}`;

const fullJoin = (input: Step[], options: WindowJoinOptions<Item, Item>) =>
  lines(
    run(input, (left$, right$) => left$.pipe(join(right$, { ...keys, ...options, type: 'full' }))),
  );

describe('join', () => {
  it('equals the model on out-of-order input', () => {
    const property = fc.property(steps, fc.nat(6), joinTypes, (input, allowedLateness, type) => {
      const late: Item[] = [];
      const onLate = ({ value }: Connected<Item, Item>) => late.push(value);
      const output = run(input, (left$, right$) =>
        left$.pipe(join(right$, { ...keys, window: tumbling(10), allowedLateness, type, onLate })),
      );
      const expected = model(input, allowedLateness, type);
      expect([byWatermark(lines(output)), late]).toEqual([
        byWatermark(expected.joined),
        expected.late,
      ]);
    });
    fc.assert(property, { numRuns: 300 });
  });

  it('pairs each left record with each right one, and repeats all pairs for a late record', () => {
    const input = [
      item('left', 1, 1),
      item('right', 2, 2),
      item('left', 3, 3),
      ...both(9),
      item('right', 4, 4),
    ];
    expect(fullJoin(input, { window: tumbling(10), allowedLateness: 5 }).join(' ')).toBe(
      '1-2@9 3-2@9 w9 1-2@9 1-4@9 3-2@9 3-4@9 wInfinity',
    );
  });

  it('emits nothing alone on an early firing', () => {
    const trigger: Trigger = { onElement: () => 'fire' };
    const input = [item('left', 1, 1), item('left', 2, 1, 'b'), ...both(5), item('right', 3, 7)];
    expect(fullJoin(input, { window: tumbling(10), trigger })).toEqual([
      'w5',
      '1-3@9',
      '2-@9',
      'wInfinity',
    ]);
  });

  it('emits records that were purged before a partner came', () => {
    const trigger: Trigger = { onElement: () => 'fireAndPurge' };
    const input = [item('left', 1, 1), item('right', 2, 2)];
    expect(fullJoin(input, { window: tumbling(10), trigger })).toEqual([
      '1-@9',
      '-2@9',
      'wInfinity',
    ]);
  });

  it('carries unmatched records through merges', () => {
    const window: WindowAssigner = {
      time: 'event',
      assignWindows: (_value, start) => [{ start, end: start + 5 }],
      mergeWindows: (a, b) =>
        b.start <= a.end ? { start: a.start, end: Math.max(a.end, b.end) } : undefined,
    };
    const lefts = [item('left', 1, 0), item('left', 2, 8)];
    expect(fullJoin([...lefts, item('left', 3, 4)], { window })).toEqual([
      '1-@12',
      '2-@12',
      '3-@12',
      'wInfinity',
    ]);
    expect(fullJoin([...lefts, item('right', 3, 4)], { window })).toEqual([
      '1-3@12',
      '2-3@12',
      'wInfinity',
    ]);
  });

  it('emits what is unmatched in an endless window when the input ends', () => {
    const window: WindowAssigner = {
      time: 'none',
      assignWindows: () => [{ start: -Infinity, end: Infinity }],
    };
    expect(fullJoin([item('left', 1, 0), ...both(99)], { window })).toEqual([
      'w99',
      '1-@Infinity',
      'wInfinity',
    ]);
  });

  it('has a side output of tagged late records', () => {
    const lateOutput = outputTag<Connected<Item, Item>>('late');
    const output = run([...both(9), item('right', 1, 3)], (left$, right$) =>
      left$.pipe(
        join(right$, { ...keys, window: tumbling(10), lateOutput }),
        getSideOutput(lateOutput),
      ),
    );
    expect(output).toContainEqual(record({ input: 2, value: { id: 1, key: 'a', time: 3 } }, 3));
  });
});

describe('coGroup', () => {
  it('equals the model on out-of-order input', () => {
    const property = fc.property(steps, fc.nat(6), (input, allowedLateness) => {
      const output = run(input, (left$, right$) =>
        left$.pipe(coGroup(right$, { ...keys, window: tumbling(10), allowedLateness })),
      ).map((element) =>
        element.kind === 'record'
          ? group(element.value.left, element.value.right, element.timestamp!)
          : lines([element])[0],
      );
      expect(byWatermark(output)).toEqual(
        byWatermark(model(input, allowedLateness, 'inner').groups),
      );
    });
    fc.assert(property, { numRuns: 200 });
  });

  it('labels a group with its key, window and firing', () => {
    const [first] = run([item('left', 1, 3)], (left$, right$) =>
      left$.pipe(coGroup(right$, { ...keys, window: tumbling(10) })),
    );
    const left = [{ id: 1, key: 'a', time: 3 }];
    expect(first).toEqual(
      record({ key: 'a', window: { start: 0, end: 10 }, left, right: [], firing: 'onTime' }, 9),
    );
  });
});
