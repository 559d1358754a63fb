import fc from 'fast-check';
import * as rx from 'rxjs';
import {
  asyncMap,
  fromCollection,
  fromStreamElements,
  iterate,
  record,
  select,
  split,
  toStreamElements,
  watermark,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { collect, errorOf, observe } from '../../support/collect';
import { marbles } from '../../support/marbles';

const after = <T>(millis: number, value: T) => rx.timer(millis).pipe(rx.map(() => value));
const failure = new Error('failed');
const failAfter = (millis: number) =>
  rx.timer(millis).pipe(rx.mergeMap(() => rx.throwError(() => failure)));
const all = <T>(stream: rx.Observable<T>) => rx.lastValueFrom(stream.pipe(rx.toArray()));

describe('order', () => {
  type Job = { id: number; time: number; millis: number; epoch: number };

  /** Steps through time, with one list for the records that have a slot. */
  function model(jobs: Job[], capacity: number, ordered: boolean): string[] {
    const waiting = [...jobs];
    const slots: (Job & { doneAt: number })[] = [];
    const output: string[] = [];
    for (let now = 0; waiting.length + slots.length > 0;) {
      while (slots.length < capacity && waiting.length > 0) {
        slots.push({ ...waiting[0], doneAt: now + waiting.shift()!.millis });
      }
      const index = slots.findIndex(
        ({ doneAt, epoch }, i) => doneAt <= now && (ordered ? i === 0 : epoch === slots[0].epoch),
      );
      if (index < 0) now++;
      else output.push(...slots.splice(index, 1).map(({ id, time }) => `${id}@${time} at ${now}`));
    }
    return output;
  }

  it('equals the model, and no result changes places with a watermark', () => {
    const rows = fc.array(fc.tuple(fc.nat(50), fc.nat(9), fc.boolean()), {
      maxLength: 25,
      size: 'max',
    });
    const property = fc.property(
      rows,
      fc.integer({ min: 1, max: 6 }),
      fc.boolean(),
      (input, capacity, ordered) => {
        let epoch = 0;
        const jobs: Job[] = [];
        const elements = input.flatMap(([time, millis, endsEpoch], id) => {
          jobs.push({ id, time, millis, epoch });
          return endsEpoch
            ? [record(jobs[id], time), watermark(++epoch)]
            : [record(jobs[id], time)];
        });
        const scheduler = new rx.VirtualTimeScheduler();
        const call = (job: Job) =>
          job.millis === 0 ? job : rx.timer(job.millis, scheduler).pipe(rx.map(() => job));
        const output: string[] = [];
        const order: number[] = [];
        let current = 0;
        const seen = observe(
          rx.from(elements).pipe(
            fromStreamElements(),
            asyncMap(call, { capacity, ordered }),
            toStreamElements(),
            rx.tap((element) => {
              if (element.kind === 'watermark') current = element.timestamp;
              if (element.kind !== 'record') return;
              expect(current).toBe(element.value.epoch);
              order.push(element.value.id);
              output.push(`${element.value.id}@${element.timestamp} at ${scheduler.now()}`);
            }),
          ),
        );
        scheduler.flush();
        expect([seen.errors, seen.completed]).toEqual([[], true]);
        expect(output.sort()).toEqual(model(jobs, capacity, ordered).sort());
        if (ordered) expect(order).toEqual(jobs.map(({ id }) => id));
      },
    );
    fc.assert(property, { numRuns: 300 });
  });

  it('keeps the last of the watermarks that wait in a row, and idleness in its place', async () => {
    const idle = { kind: 'idle' } as const;
    const stream = rx.of(record('a', 1), watermark(1), watermark(2), idle).pipe(
      fromStreamElements(),
      asyncMap(async (value) => value),
      toStreamElements(),
    );
    expect(await all(stream)).toEqual([record('a', 1), watermark(2), idle, watermark(Infinity)]);
  });

  it(
    'emits the values of an Observable together, on its completion',
    marbles((m) => {
      const stream = m.cold('ab|').pipe(asyncMap((value) => m.cold(value === 'a' ? '-x-y|' : '|')));
      m.expect(stream).toBeObservable('----(xy|)');
    }),
  );

  it(
    'fails at once, out of turn, and leaves the other calls',
    marbles((m) => {
      const slow = m.cold('------(x|)');
      m.expect(
        m.cold('ab').pipe(asyncMap((value) => (value === 'a' ? slow : m.cold('-#')))),
      ).toBeObservable('--#');
      m.expect(slow).toHaveSubscriptions('^-!');
    }),
  );
});

describe('timeouts', () => {
  it(
    'starts the time when a record gets its slot',
    marbles((m) => {
      const stream = m
        .cold('ab|')
        .pipe(asyncMap((value) => after(3, value), { capacity: 1, timeout: 4 }));
      m.expect(stream).toBeObservable('---a--(b|)');
    }),
  );

  it(
    'emits the fallback in place, and unsubscribes the call',
    marbles((m) => {
      const slow = m.cold('------(x|)');
      const stream = m.cold('ab|').pipe(
        asyncMap((value) => (value === 'a' ? slow : value), {
          timeout: 3,
          onTimeout: () => after(1, 'f'),
        }),
      );
      m.expect(stream).toBeObservable('----(fb|)');
      m.expect(slow).toHaveSubscriptions('^--!');
    }),
  );

  it('fails without a fallback, and aborts with that error', () => {
    const scheduler = new rx.VirtualTimeScheduler();
    const signals: AbortSignal[] = [];
    const hang = asyncMap((_value, { signal }) => (signals.push(signal), rx.NEVER), {
      timeout: '1s',
      scheduler,
    });
    const { errors } = observe(rx.of(1).pipe(hang));
    scheduler.flush();
    expect([scheduler.now(), errors]).toMatchObject([1000, [{ code: 'TIMEOUT' }]]);
    expect(signals[0].reason).toBe(errors[0]);
  });

  it('ignores a promise that settles after its timeout', async () => {
    const scheduler = new rx.VirtualTimeScheduler();
    const options = { timeout: 1, onTimeout: () => 'fallback', scheduler };
    const seen = observe(
      rx.concat(rx.of(1), rx.NEVER).pipe(asyncMap(() => Promise.reject(failure), options)),
    );
    scheduler.flush();
    await rx.firstValueFrom(rx.timer(0));
    expect([seen.values, seen.errors]).toEqual([['fallback'], []]);
  });
});

describe('retries', () => {
  const failingTimes = (times: number) => (value: string) =>
    times-- > 0 ? failAfter(1) : after(1, value);

  it(
    'waits the delay of each retry',
    marbles((m) => {
      const retry = { count: 2, delay: (n: number) => 2 * n };
      m.expect(m.cold('a').pipe(asyncMap(failingTimes(2), { retry }))).toBeObservable('9ms a');
    }),
  );

  it(
    'fails with the last error, or with one that is not to be retried',
    marbles((m) => {
      m.expect(m.cold('a').pipe(asyncMap(failingTimes(3), { retry: 2 }))).toBeObservable(
        '---#',
        {},
        failure,
      );
      const retry = { count: 2, ifError: () => false };
      m.expect(m.cold('a').pipe(asyncMap(failingTimes(1), { retry }))).toBeObservable(
        '-#',
        {},
        failure,
      );
    }),
  );

  it('retries results, and emits the last', async () => {
    let calls = 0;
    const retry = { count: 2, ifResults: () => true };
    expect(await all(rx.of(0).pipe(asyncMap(async () => ++calls, { retry })))).toEqual([3]);
  });

  it(
    'spans all attempts with one timeout',
    marbles((m) => {
      const options = { retry: { count: 9, delay: 3 }, timeout: 6, onTimeout: () => 'f' };
      m.expect(m.cold('a').pipe(asyncMap(failingTimes(9), options))).toBeObservable('6ms f');
    }),
  );

  it(
    'makes a waiting retry at the end of input, and goes on by the policy',
    marbles((m) => {
      const retry = { count: 2, delay: 100 };
      m.expect(m.cold('a--|').pipe(asyncMap(failingTimes(1), { retry }))).toBeObservable(
        '----(a|)',
      );
      m.expect(m.cold('a--|').pipe(asyncMap(failingTimes(2), { retry }))).toBeObservable(
        '105ms (a|)',
      );
    }),
  );
});

describe('resources', () => {
  it('aborts the running calls on unsubscription, and no others', () => {
    const signals: AbortSignal[] = [];
    const call = asyncMap(
      (n: number, { signal }) => (signals.push(signal), n === 2 ? n : new Promise(() => {})),
      { capacity: 3 },
    );
    observe(rx.of(1, 2, 3, 4).pipe(call)).subscription.unsubscribe();
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false, true]);
  });

  it('makes a source that can wait do so', async () => {
    let [read, emitted, mostAhead] = [0, 0, 0];
    function* numbers() {
      while (read < 200) {
        mostAhead = Math.max(mostAhead, ++read - emitted);
        yield read;
      }
    }
    await all(
      fromCollection(numbers()).pipe(
        asyncMap(async (n) => n, { capacity: 5 }),
        rx.tap(() => emitted++),
      ),
    );
    expect([emitted, mostAhead]).toEqual([200, 5]);
  });

  it('works through a long backlog of calls that finish at once', async () => {
    const stream = rx
      .range(0, 50_000)
      .pipe(asyncMap((n) => (n === 0 ? Promise.resolve(n) : n), { capacity: 1 }));
    expect(await all(stream)).toHaveLength(50_000);
  });

  it('fails when too many records wait, or one call gives too many results', () => {
    const endless = rx.range(0, Infinity);
    const exceeded = { code: 'LIMIT_EXCEEDED', operator: 'asyncMap' };
    expect(errorOf(endless.pipe(asyncMap(() => rx.NEVER, { ordered: false })))).toMatchObject(
      exceeded,
    );
    expect(errorOf(rx.of(1).pipe(asyncMap(() => endless)))).toMatchObject(exceeded);
  });

  it('keeps a loop open until its results are out', async () => {
    const stream = rx.of(1, 3, 5).pipe(
      iterate((loop$) => {
        const doubled$ = loop$.pipe(
          asyncMap((n) => after(2, n * 2), { capacity: 2 }),
          split((n) => [n > 10 ? 'done' : 'again']),
        );
        return { feedback: doubled$.pipe(select('again')), output: doubled$.pipe(select('done')) };
      }),
    );
    expect((await all(stream)).sort()).toEqual([12, 16, 20]);
  });

  it('opens and closes a function object', () => {
    const log: string[] = [];
    const fn = {
      open: () => log.push('open'),
      asyncMap: () => log.push('call'),
      close: () => log.push('close'),
    };
    collect(rx.of(1).pipe(asyncMap(fn)));
    expect(log).toEqual(['open', 'call', 'close']);
  });
});
