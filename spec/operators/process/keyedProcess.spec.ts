import fc from 'fast-check';
import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { Clock } from '../../state/support';
import { collect, errorOf, observe } from '../../support/collect';
import { marbles } from '../../support/marbles';

const { record, watermark } = ds;
const oneKey = <T>(source: rx.Observable<T>) => source.pipe(ds.keyBy(() => 'k'));
const count = ds.valueState<number>('count');

const command = fc.record({
  key: fc.constantFrom('a', 'b', 'c'),
  time: fc.nat(30),
  deletes: fc.boolean(),
});

it('fires event-time timers as a sorted list would, on out-of-order input, fused or not', () => {
  fc.assert(
    fc.property(
      fc.array(fc.oneof(command, command, fc.integer({ min: 1, max: 4 })), {
        maxLength: 50,
        size: 'max',
      }),
      fc.boolean(),
      (steps, isFused) => {
        type Command = Exclude<(typeof steps)[number], number>;
        const input: ds.StreamElement<Command>[] = [];
        const expected: unknown[] = [];
        const counts: Record<string, number> = { a: 0, b: 0, c: 0 };
        let timers: Command[] = [];
        let now = 0;
        const fire = (through: number) => {
          for (const { key, time } of timers.sort((a, b) => a.time - b.time)) {
            if (time <= through) expected.push(record([key, counts[key], through], time));
          }
          timers = timers.filter(({ time }) => time > through);
        };
        for (const step of steps) {
          if (typeof step === 'number') {
            input.push(watermark((now += step)));
            fire(now);
            expected.push(watermark(now));
            continue;
          }
          input.push(record(step, step.time));
          counts[step.key]++;
          const others = timers.filter(({ key, time }) => key !== step.key || time !== step.time);
          if (step.deletes) timers = others;
          else if (others.length === timers.length) timers.push(step);
        }
        fire(Infinity);

        const keyed = rx.from(input).pipe(ds.fromStreamElements(), ds.keyBy('key'));
        const output = (isFused ? keyed : keyed.pipe(rx.tap(() => {}))).pipe(
          ds.keyedProcess({
            processElement({ deletes }, { getState, timerService, timestamp }) {
              getState(count).update((getState(count).value() ?? 0) + 1);
              if (deletes) timerService.deleteEventTimeTimer(timestamp!);
              else timerService.registerEventTimeTimer(timestamp!);
            },
            onTimer: (_time, ctx) => [
              [ctx.key, ctx.getState(count).value(), ctx.timerService.currentWatermark()],
            ],
          }),
          ds.toStreamElements(),
          rx.filter((element) => element.kind !== 'watermark' || element.timestamp < Infinity),
        );
        expect(collect(output)).toEqual(expected);
      },
    ),
  );
});

describe('at the end of input', () => {
  const firings = (times: number[], next: (time: number) => number) =>
    collect(
      oneKey(rx.from(times)).pipe(
        ds.keyedProcess({
          processElement: (time, ctx) => ctx.timerService.registerEventTimeTimer(time),
          onTimer(time, ctx) {
            ctx.timerService.registerEventTimeTimer(next(time));
            return [time];
          },
        }),
      ),
    );

  it('a timer that sets the next stops at the latest time that was pending', () => {
    expect(firings([10, 35], (time) => time + 10)).toEqual([10, 20, 30, 35]);
  });

  it('a timer that sets itself fires once, also at Infinity', () => {
    expect(firings([Infinity, 1, 2], (time) => time)).toEqual([1, 2, Infinity]);
  });

  it('a timer that was set after the final watermark still fires', () => {
    const result = oneKey(
      rx.of(watermark(Infinity), record(7, 7)).pipe(ds.fromStreamElements()),
    ).pipe(
      ds.keyedProcess({
        processElement: (time, ctx) => ctx.timerService.registerEventTimeTimer(time),
        onTimer: (time) => [time],
      }),
    );
    expect(collect(result)).toEqual([7]);
  });
});

describe('a processing-time timer', () => {
  const tag = ds.outputTag<string>('side');
  const after = (delay: number, options = {}) =>
    ds.keyedProcess<string, string, string>(
      {
        processElement: (_value, { timerService }) =>
          timerService.registerProcessingTimeTimer(timerService.currentProcessingTime() + delay),
        onTimer(_time, ctx, out) {
          out.collect(ctx.key);
          ctx.output(tag, ctx.timeDomain);
        },
      },
      options,
    );

  it(
    'fires 1 ms after its time, and is dropped by the end',
    marbles((m) => {
      m.expect(
        m.cold('ab-----c-|').pipe(
          ds.keyBy((key) => key),
          after(3),
        ),
      ).toBeObservable('----ab---|');
    }),
  );

  it('gives its time to side outputs only, and fires though a busy source holds up the alarm', () => {
    const scheduler = new Clock();
    const input = new rx.Subject<string>();
    const main = oneKey(input).pipe(after(3, { scheduler }));
    const seen = observe(
      main.pipe(ds.union(main.pipe(ds.getSideOutput(tag))), ds.toStreamElements()),
    );
    input.next('x');
    scheduler.frame = 4;
    input.next('y');
    expect(seen.values).toEqual([record('k'), record('processing', 3)]);
  });
});

describe('a handle that is taken in open', () => {
  class Counter implements ds.KeyedProcessFunction<string, string, string> {
    state!: ds.ValueState<number>;

    open(context: ds.KeyedRuntimeContext) {
      this.state = context.getState(count);
    }

    processElement(key: string, _ctx: unknown, out: ds.Collector<string>) {
      out.collect(key + (this.state.value() ?? 0));
      this.state.update((this.state.value() ?? 0) + 1);
    }
  }
  const byInitial = ds.keyBy((text: string) => text[0]);

  it('follows the key, and the subscription', () => {
    const input = new rx.Subject<string>();
    const counted = input.pipe(byInitial, ds.keyedProcess(new Counter()));
    const first = observe(counted);
    input.next('a');
    const second = observe(counted);
    for (const key of 'aba') input.next(key);
    expect([first.values, second.values]).toEqual([
      ['a0', 'a1', 'b0', 'a2'],
      ['a0', 'b0', 'a1'],
    ]);
  });

  it('keeps two uses of one operator in a pipe apart', () => {
    const counting = ds.keyedProcess(new Counter());
    expect(collect(rx.of('a', 'a').pipe(byInitial, counting, byInitial, counting))).toEqual([
      'a00',
      'a11',
    ]);
  });

  it('cannot be used between calls', () => {
    const counter = new Counter();
    collect(rx.of('a').pipe(byInitial, ds.keyedProcess(counter)));
    expect(() => counter.state.value()).toThrow(/^keyedProcess: state and timers belong to a key/);
  });
});

it('asks for keyBy, and for a number as the time of a timer', () => {
  const setting = ds.keyedProcess((_n, ctx) => ctx.timerService.registerEventTimeTimer(NaN));
  expect(String(errorOf((rx.of(1) as rx.Observable<never>).pipe(setting)))).toMatch(
    'Put keyBy before keyedProcess',
  );
  expect(errorOf(oneKey(rx.of(1)).pipe(setting))).toMatchObject({ code: 'INVALID_ARGUMENT' });
});
