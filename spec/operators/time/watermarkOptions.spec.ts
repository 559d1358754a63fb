import fc from 'fast-check';
import * as rx from 'rxjs';
import {
  addSink,
  agg,
  aggregate,
  assignTimestamps,
  coMap,
  connect,
  gather,
  getSideOutput,
  outputTag,
  partitionCustom,
  perSubtask,
  toStreamElements,
  tumbling,
  union,
  windowAll,
} from 'rxjs-datastream';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { collect, errorOf, observe } from '../../support/collect';

const DAY = 86_400_000;
const wait = (millis: number) => vi.advanceTimersByTime(millis);

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

/** Logs watermarks and statuses as `what@clock`. */
function signalsOf(stream: rx.Observable<unknown>) {
  const signals = stream.pipe(
    toStreamElements(),
    rx.filter(({ kind }) => kind !== 'record'),
    rx.map((signal) => `${signal.timestamp ?? signal.kind}@${Date.now()}`),
  );
  return observe(signals).values;
}

function start(options) {
  const source = new rx.Subject<number>();
  return { source, signals: signalsOf(source.pipe(assignTimestamps(0, options))) };
}

describe('generator', () => {
  it('sees each record after it is emitted, and only rising watermarks pass', () => {
    const generator = () => ({ onEvent: (_n, time, output) => output.emitWatermark(time) });
    const result = rx.of(5, 3, 7).pipe(assignTimestamps(0, { generator }), toStreamElements());
    expect(collect(result).map(({ kind, timestamp }) => kind[0] + timestamp)).toEqual(
      'r5 w5 r3 r7 w7 wInfinity'.split(' '),
    );
  });

  it('is made for each subscription, and polled after each record if there is no interval', () => {
    const generator = () => {
      let count = 0;
      return { onEvent: () => count++, onPeriodicEmit: (output) => output.emitWatermark(count) };
    };
    const stream = rx.of(10, 20).pipe(assignTimestamps(0, { generator }));
    const expected = ['1@0', '2@0', 'Infinity@0'];
    expect([signalsOf(stream), signalsOf(stream)]).toEqual([expected, expected]);
  });

  it('is polled at each interval, records or not, except while timed out', () => {
    const generator = () => ({ onEvent() {}, onPeriodicEmit: (o) => o.emitWatermark(Date.now()) });
    const { source, signals } = start({ generator, interval: 100, idleTimeout: 250 });
    wait(1010);
    expect(vi.getTimerCount()).toBe(0);
    source.next(0);
    wait(100);
    expect(signals).toEqual(['100@100', '200@200', 'idle@250', 'active@1100', '1100@1100']);
  });

  it.each([
    [() => undefined, 'INVALID_ARGUMENT'],
    [() => ({ onEvent: (_n, _time, output) => output.emitWatermark(NaN) }), 'INVALID_TIMESTAMP'],
  ])('fails the stream if it is unsound: %s', (generator, code) => {
    expect(errorOf(rx.of(1).pipe(assignTimestamps(0, { generator })))).toMatchObject({ code });
  });
});

describe('interval', () => {
  it('emits what a tick at every interval would, but holds no timer without news', () => {
    const steps = fc.array(fc.tuple(fc.nat(250), fc.nat(100)));
    fc.assert(
      fc.property(steps, (arrivals) => {
        vi.setSystemTime(0);
        const { source, signals } = start({ interval: 100, maxOutOfOrderness: 4 });
        const byTick = new Map<number, number>();
        let latest = -Infinity;
        for (const [gap, time] of arrivals) {
          wait(gap);
          source.next(time);
          if (time > latest) byTick.set(Math.floor(Date.now() / 100) * 100 + 100, (latest = time));
        }
        wait(100);
        expect(signals).toEqual([...byTick].map(([tick, time]) => `${time - 5}@${tick}`));
        expect(vi.getTimerCount()).toBe(0);
      }),
    );
  });

  it('emits the pending watermark before going idle', () => {
    const { source, signals } = start({ interval: 1000, idleTimeout: 100 });
    source.next(10);
    wait(2000);
    expect(signals).toEqual(['9@100', 'idle@100']);
  });
});

describe('idleTimeout', () => {
  const timed = () => assignTimestamps<number>(0, { idleTimeout: 100 });

  it('counts from the last record, and ends with a later watermark, as in Flink', () => {
    const { source, signals } = start({ idleTimeout: 100 });
    wait(60);
    source.next(10);
    wait(140);
    expect(vi.getTimerCount()).toBe(0);
    source.next(5);
    wait(10);
    source.next(20);
    expect(signals).toEqual(['9@60', 'idle@160', 'active@210', '19@210']);
  });

  describe.each([
    ['a union', (a, b) => a.pipe(timed(), union(b.pipe(timed())))],
    [
      'connected streams',
      (a, b) => a.pipe(timed(), connect(b.pipe(timed())), coMap({ map1: String, map2: String })),
    ],
    [
      'subtasks',
      (a, b) =>
        rx.merge(a, b).pipe(
          partitionCustom(2, (time: number) => time % 2, 0),
          perSubtask(timed()),
          gather(),
        ),
    ],
  ])('over %s', (_name, combine) => {
    it('gives the least watermark of the inputs that are not idle', () => {
      const [even, odd] = [new rx.Subject<number>(), new rx.Subject<number>()];
      const signals = signalsOf(combine(even, odd));
      even.next(20);
      odd.next(11);
      wait(60);
      even.next(30);
      wait(60);
      odd.next(41);
      even.next(50);
      wait(1000);
      expect(signals.slice(0, 3)).toEqual(['10@0', '29@100', '40@120']);
      expect(signals.at(-1)).toBe('idle@220');
    });

    it('stops waiting for an input that has never had a record', () => {
      const even = new rx.Subject<number>();
      const signals = signalsOf(combine(even, rx.NEVER));
      wait(60);
      even.next(20);
      wait(60);
      expect(signals).toEqual(['19@100']);
    });
  });
});

describe('advanceWhenQuiet', () => {
  it('fires a 10 s window after one record at 1 s', () => {
    const { values } = observe(
      rx.NEVER.pipe(
        rx.startWith(1000),
        assignTimestamps(0, { advanceWhenQuiet: '1s' }),
        windowAll(tumbling('10s')),
        aggregate(agg.count()),
      ),
    );
    wait(8999);
    expect(values).toEqual([]);
    wait(1);
    expect(values).toMatchObject([{ window: { start: 0, end: 10_000 }, value: 1 }]);
  });

  it('waits for a first record, and starts afresh after each', () => {
    const { source, signals } = start({ advanceWhenQuiet: 100, maxOutOfOrderness: 9 });
    expect(vi.getTimerCount()).toBe(0);
    source.next(10);
    wait(250);
    source.next(1010);
    wait(100);
    expect(signals).toEqual(['0@0', '100@100', '200@200', '1000@250', '1100@350']);
  });

  it('steps by a shorter interval', () => {
    const { source, signals } = start({ advanceWhenQuiet: 100, interval: 30 });
    source.next(1);
    wait(160);
    expect(signals).toEqual(['0@30', '100@100', '130@130', '160@160']);
  });

  it('goes on while the stream is idle, and leaves it idle', () => {
    const { source, signals } = start({ advanceWhenQuiet: 100, idleTimeout: 50 });
    source.next(1);
    wait(100);
    expect(signals).toEqual(['0@0', 'idle@50', 'active@100', '100@100', 'idle@100']);
  });

  it('stops at the end of input', () => {
    const { source } = start({ advanceWhenQuiet: 100, idleTimeout: 50, interval: 10 });
    source.next(1);
    source.complete();
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe('maxFutureSkew', () => {
  it('diverts a first record that is a day ahead, and counts the ten after it', () => {
    vi.setSystemTime(100 * DAY);
    const honest = Array.from({ length: 10 }, (_, i) => Date.now() + i);
    const onFuture = vi.fn();
    const result = rx
      .of(101 * DAY, ...honest)
      .pipe(
        assignTimestamps(0, { maxFutureSkew: '1m', onFuture }),
        windowAll(tumbling('10s')),
        aggregate(agg.count()),
      );
    expect(collect(result).map(({ value }) => value)).toEqual([10]);
    expect(onFuture.mock.calls).toEqual([[101 * DAY]]);
  });

  it('passes a replay with long gaps, and a record right at the limit', () => {
    vi.setSystemTime(100 * DAY);
    const times = [0, 50 * DAY, 100 * DAY + 10];
    expect(collect(rx.from(times).pipe(assignTimestamps(0, { maxFutureSkew: 10 })))).toEqual(times);
  });

  it('does not let a fast clock creep ahead in small steps', () => {
    const futureOutput = outputTag<number>('future');
    const stream = rx.of(8, 16, 24).pipe(assignTimestamps(0, { maxFutureSkew: 10, futureOutput }));
    expect(collect(stream.pipe(getSideOutput(futureOutput)))).toEqual([16, 24]);
  });

  it('fails when there is nowhere to divert to', () => {
    expect(errorOf(rx.of(DAY).pipe(assignTimestamps(0, { maxFutureSkew: 0 })))).toMatchObject({
      code: 'INVALID_TIMESTAMP',
      message: expect.stringContaining('futureOutput or onFuture'),
    });
  });

  it('reads the given scheduler', () => {
    const scheduler = { now: () => DAY, schedule: () => rx.Subscription.EMPTY };
    const result = rx.of(DAY).pipe(assignTimestamps(0, { maxFutureSkew: 0, scheduler }));
    expect(collect(result)).toEqual([DAY]);
  });
});

it('does not take backpressure for silence', async () => {
  const source = new rx.Subject<number>();
  const signals: string[] = [];
  let finishWrite = () => {};
  const write = new Promise<void>((resolve) => (finishWrite = resolve));
  observe(
    source.pipe(
      assignTimestamps(0, { idleTimeout: 50, advanceWhenQuiet: 100 }),
      toStreamElements(),
      rx.tap((element) => signals.push(`${element.kind}@${Date.now()}`)),
      rx.filter(({ kind }) => kind === 'record'),
      addSink(() => write),
    ),
  );
  for (let i = 0; i < 5000; i++) source.next(1);
  signals.length = 0;
  wait(1000);
  expect(signals).toEqual([]);
  finishWrite();
  await vi.advanceTimersByTimeAsync(50);
  expect(signals).toEqual(['idle@1050']);
});
