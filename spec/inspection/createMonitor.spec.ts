import { identity, mergeAll, of, Subject, tap } from 'rxjs';
import {
  assignTimestamps,
  connect,
  coMap,
  createMonitor,
  filter,
  fromStreamElements,
  gather,
  getSideOutput,
  intervalJoin,
  keyBy,
  keyedProcess,
  outputTag,
  perKey,
  perSubtask,
  rebalance,
  record,
  sortByEventTime,
  sum,
  tumbling,
  uid,
  union,
  watermark,
  window,
  windowAll,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, observe } from '../support/collect';

describe('a monitor', () => {
  it.each([
    ['perKey', [perKey(identity), uid('groups')]],
    ['an RxJS operator', [uid('groups'), mergeAll()]],
  ])('counts the key groups held for %s', (_, operators) => {
    const monitor = createMonitor();
    const source = new Subject();
    const { subscription } = observe(source.pipe(keyBy(0), ...operators, monitor.watch()));
    ['a', 'b', 'a'].forEach((key) => source.next(key));
    expect(monitor.read().groups.keys).toBe(2);
    subscription.unsubscribe();
    expect(monitor.read().groups.keys).toBe(0);
  });

  it.each([
    ['after its function', [window(tumbling(10)), sum(0), uid('w')]],
    ['before its function', [window(tumbling(10)), uid('w'), sum(0)]],
    ['with no function', [window(tumbling(10)), uid('w'), tap()]],
  ])('measures a window named %s', (_, operators) => {
    const monitor = createMonitor();
    const source = new Subject();
    const timed = source.pipe(
      assignTimestamps(0),
      keyBy((n) => n % 2),
    );
    const { subscription } = observe(timed.pipe(...operators, monitor.watch()));
    [1, 3, 12, 13, 2].forEach((n) => source.next(n));
    expect(monitor.read().w).toMatchObject({
      recordsIn: 5,
      recordsOut: 1,
      lateRecords: 1,
      keys: 2,
      timers: 2,
      watermark: 12,
    });
    subscription.unsubscribe();
    expect(monitor.read().w).toMatchObject({ recordsIn: 5, lateRecords: 1, keys: 0, timers: 0 });
  });

  it.each([
    ['union', (other) => [union(other)]],
    ['coMap', (other) => [connect(other), coMap({ map1: String, map2: String })]],
  ])('tells which input holds back %s', (_, operators) => {
    const monitor = createMonitor();
    const [left, right] = [new Subject(), new Subject()];
    const other = right.pipe(fromStreamElements(), uid('right'));
    observe(
      left.pipe(
        fromStreamElements(),
        uid('left'),
        ...operators(other),
        uid('both'),
        monitor.watch(),
      ),
    );
    left.next(watermark(9));
    right.next(watermark(4));
    expect(monitor.read().both).toMatchObject({
      watermark: 4,
      heldBackBy: { name: 'right', watermark: 4 },
    });
    right.next({ kind: 'idle' });
    expect(monitor.read().both).toMatchObject({ watermark: 9, heldBackBy: { name: 'left' } });
  });

  it.each([
    ['a rolling sum', (s) => s.pipe(keyBy(0), sum(0)), { keys: 3, timers: 0, lateRecords: 0 }],
    [
      'keyedProcess',
      (s) =>
        s.pipe(
          keyBy(0),
          keyedProcess({
            processElement: (n, ctx) => ctx.timerService.registerEventTimeTimer(n),
            onTimer() {},
          }),
        ),
      { keys: 2, timers: 2, lateRecords: 0 },
    ],
    ['sortByEventTime', (s) => s.pipe(sortByEventTime()), { lateRecords: 1 }],
    [
      'intervalJoin',
      (s) => s.pipe(intervalJoin(of(), { leftKey: 0, rightKey: 0, lower: 0, upper: 0 })),
      { keys: 1, timers: 1, lateRecords: 1 },
    ],
  ])('reads the keys, timers and late records of %s', (_, operator, expected) => {
    const monitor = createMonitor();
    const source = new Subject();
    observe(source.pipe(fromStreamElements(), operator, uid('it'), monitor.watch()));
    [record(1, 1), watermark(5), record(2, 2), record(8, 8)].forEach((element) =>
      source.next(element),
    );
    expect(monitor.read().it).toMatchObject(expected);
  });

  it('adds up the instances in subtasks, and shows named operators only', () => {
    const monitor = createMonitor();
    const evens = (subtask) =>
      subtask.pipe(
        filter((n) => n % 2 === 0),
        uid('evens'),
      );
    collect(of(1, 2, 3, 4, 6).pipe(rebalance(3), perSubtask(evens), gather(), monitor.watch()));
    expect(Object.keys(monitor.read())).toEqual(['evens']);
    expect(monitor.read().evens).toMatchObject({ recordsIn: 5, recordsOut: 3 });
  });

  it('leaves side outputs as they are', () => {
    const late = outputTag('late');
    const monitor = createMonitor();
    const sums = of(11, 2).pipe(
      assignTimestamps(0),
      windowAll(tumbling(10), { lateOutput: late }),
      sum(0),
      uid('w'),
    );
    expect(collect(sums.pipe(union(sums.pipe(getSideOutput(late))), monitor.watch()))).toEqual([
      2, 11,
    ]);
    expect(monitor.read().w).toMatchObject({ recordsIn: 2, recordsOut: 1, lateRecords: 1 });
  });
});
