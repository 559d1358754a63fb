import fc from 'fast-check';
import * as rx from 'rxjs';
import { assignTimestamps } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { chain, Stream } from '../../lib/engine/Stream';
import { rxOperators, type Numbers, type Surroundings } from './rxOperators';

const inputs = ['source', 'side'] as const;

const scenarios = fc.record({
  names: fc.array(fc.constantFrom(...Object.keys(rxOperators)), { minLength: 1, maxLength: 5 }),
  values: fc.array(fc.nat(9), { maxLength: 6 }),
  kind: fc.constantFrom('synchronous', 'scheduled', 'hot'),
  ending: fc.constantFrom('complete', 'error', 'never'),
  secondSubscriberAt: fc.option(fc.nat(20)),
  leaveAt: fc.nat(60),
  /** Where the subscriber pushes on each of its first values. */
  echoes: fc.array(fc.option(fc.constantFrom(...inputs)), { maxLength: 4 }),
});

type Scenario = typeof scenarios extends fc.Arbitrary<infer T> ? T : never;

/** Everything that can be seen from outside: values, ends, subscriptions and teardowns, in order. */
function trace(scenario: Scenario, head: Numbers) {
  const { names, values, kind, ending, secondSubscriberAt, leaveAt } = scenario;
  const scheduler = new rx.VirtualTimeScheduler(undefined, 200);
  const log: string[] = [];
  const note = (event: string) => void log.push(`${scheduler.now()} ${event}`);
  const subjects = { source: new rx.Subject<number>(), side: new rx.Subject<number>() };

  const end = { complete: rx.EMPTY, error: rx.throwError(() => 'failed'), never: rx.NEVER }[ending];
  const synchronous = rx.concat(values, end);
  const spaced = rx
    .from(values)
    .pipe(rx.concatMap((n) => rx.timer(3, scheduler).pipe(rx.map(() => n))));
  const scheduled = rx.concat(spaced, end);
  if (kind === 'hot') scheduled.subscribe(subjects.source);
  rx.interval(7, scheduler).pipe(rx.take(4)).subscribe(subjects.side);

  const watched = (name: string): Numbers =>
    rx.tap({
      subscribe: () => note(`subscribe ${name}`),
      next: (n) => note(`${name} gives ${n}`),
      finalize: () => note(`teardown ${name}`),
    });
  const around: Surroundings = { scheduler, note, side: subjects.side.pipe(watched('side')) };
  const source = { synchronous, scheduled, hot: subjects.source }[kind].pipe(watched('source'));
  const stream = names.reduce(
    (upstream, name, i) =>
      upstream.pipe(rxOperators[name]({ ...around, note: (event) => note(`${event} ${i}`) })),
    head(source),
  );

  const echoes = [...scenario.echoes];
  const subscribe = (who: string) =>
    stream.subscribe({
      next(n) {
        note(`${who} gets ${n}`);
        const input = echoes.shift();
        if (input) subjects[input].next(echoes.length);
        note(`${who} is done with ${n}`);
      },
      error: (error) => note(`${who} fails with ${error}`),
      complete: () => note(`${who} completes`),
    });
  const first = subscribe('first');
  scheduler.schedule(() => first.unsubscribe(), leaveAt);
  if (secondSubscriberAt !== null)
    scheduler.schedule(() => void subscribe('second'), secondSubscriberAt);
  scheduler.flush();
  return log;
}

describe("chains of RxJS's own operators give the same values, order and teardown", () => {
  const numRuns = 3000;

  it('on a bare stream as on a plain Observable, whatever is pushed re-entrantly', () => {
    const bare: Numbers = (source) =>
      new Stream({ name: 'bare', inputs: [source] }, (out, task) => chain(source, out, task));
    const property = fc.property(scenarios, (scenario) => {
      expect(trace(scenario, bare)).toEqual(trace(scenario, rx.identity));
    });
    fc.assert(property, { numRuns });
  });

  it('after assignTimestamps as after map', () => {
    const property = fc.property(scenarios, (given) => {
      // Our operators queue what is pushed into their own source, where `map` nests.
      const scenario = { ...given, echoes: given.echoes.filter((input) => input !== 'source') };
      const timed = assignTimestamps<number>((n) => n);
      expect(trace(scenario, timed)).toEqual(
        trace(
          scenario,
          rx.map((n) => n),
        ),
      );
    });
    fc.assert(property, { numRuns });
  });
});
