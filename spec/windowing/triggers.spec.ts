import { map, of } from 'rxjs';
import {
  continuousEventTimeTrigger,
  continuousProcessingTimeTrigger,
  countTrigger,
  deltaTrigger,
  eventTimeTrigger,
  globalWindow,
  processingTimeoutTrigger,
  purgingTrigger,
  record,
  session,
  tumbling,
  watermark,
  windowAll,
  fromStreamElements,
} from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../support/collect';
import { marbles } from '../support/marbles';
import { lines, timed } from './timed';

const joined = map(({ elements }) => elements.join(''));
const texts = { A: 'a', B: 'ab', C: 'abc', D: 'abcd', c: 'c', d: 'd', E: 'cd' };

/** A test that `input`, windowed, gives `output`, whose letters stand for `texts`. */
const gives = (assigner, trigger, input: string, output: string) =>
  marbles((m) => {
    const result = m.cold(input).pipe(windowAll(assigner, { trigger }), joined);
    m.expect(result).toBeObservable(output, texts);
  });

describe('continuousEventTimeTrigger', () => {
  const trigger = continuousEventTimeTrigger(4);

  it('fires once for each tick that the watermark passes', () => {
    const panes$ = timed(1, watermark(50), 2).pipe(
      windowAll(tumbling(10), { trigger, allowedLateness: 99 }),
    );
    expect(lines(panes$)).toEqual([
      '0..10 early: 1',
      '0..10 early: 1',
      '0..10 onTime: 1',
      '0..10 late: 1,2',
    ]);
  });

  it('ends on a global window, after the pending tick and a last firing', () => {
    const expected = Array(2).fill('-Infinity..Infinity onTime: 1');
    const everything = windowAll(globalWindow(), { trigger });
    expect(lines(timed(1).pipe(everything))).toEqual(expected);
    expect(lines(timed(1, watermark(Infinity)).pipe(everything))).toEqual(expected);
    expect(lines(timed(record(1, Infinity)).pipe(everything))).toEqual(expected.slice(1));
  });

  it('needs timestamps', () => {
    expect(errorOf(of(1).pipe(windowAll(globalWindow(), { trigger }))).code).toBe(
      'MISSING_TIMESTAMP',
    );
  });
});

describe('continuousProcessingTimeTrigger', () => {
  const trigger = continuousProcessingTimeTrigger(4);
  const byClock = { time: 'processing' } as const;

  it(
    "fires at each tick and at the window's end",
    gives(tumbling(11, byClock), trigger, '-a----b-------|', '-----A---B-B--|'),
  );
  it(
    'keeps its tick when sessions merge',
    gives(session(5, byClock), trigger, '-a-b------|', '-----B--B-|'),
  );
  it('ends on a global window', gives(globalWindow(), trigger, '-a---------|', '-----A---A-|'));
  it(
    'emits what came since the last tick when the input ends',
    gives(globalWindow(), trigger, '-a----b|', '-----A-(B|)'),
  );
});

describe('processingTimeoutTrigger', () => {
  const batches = (options?) =>
    purgingTrigger(processingTimeoutTrigger(countTrigger(3), 4, options));
  const all = globalWindow();

  it(
    'drops the deadline when the inner trigger fires',
    gives(all, batches(), 'abcd------|', '--C-----d-|'),
  );
  it(
    'starts the count afresh after a timeout',
    gives(all, batches(), 'a-b---cd-----|', '-----B-----E-|'),
  );
  it(
    'can wait from the latest record',
    gives(all, batches({ resetOnRecord: true }), 'a-b------|', '-------B-|'),
  );
  it(
    'can keep the count through a timeout',
    gives(all, batches({ clearOnTimeout: false }), 'a-b---c-|', '-----Bc-|'),
  );
  it('stops waiting when the input ends', gives(all, batches(), 'ab|', '--(B|)'));
  it(
    'purges on a timeout only if the inner trigger does',
    gives(
      all,
      processingTimeoutTrigger(purgingTrigger(countTrigger(3)), 2),
      'a----b----|',
      '---A----B-|',
    ),
  );
  it(
    "deletes the inner trigger's timers",
    gives(
      all,
      processingTimeoutTrigger(continuousProcessingTimeTrigger(6), 2),
      'a---------|',
      '---A------|',
    ),
  );

  it(
    'previews an event-time window, which still fires at its end and is then gone',
    marbles((m) => {
      const elements = { a: record('a', 1), w: watermark(9), b: record('b', 2) };
      const result = m.cold('a-----w-b----|', elements).pipe(
        fromStreamElements(),
        windowAll(tumbling(10), { trigger: processingTimeoutTrigger(eventTimeTrigger(), 2) }),
        map(({ firing }) => firing),
      );
      m.expect(result).toBeObservable('---e--o------|', { e: 'early', o: 'onTime' });
    }),
  );
});

it('refuses a trigger that cannot merge on sessions', () => {
  const delta = deltaTrigger(1, () => 0);
  for (const trigger of [
    delta,
    purgingTrigger(delta),
    processingTimeoutTrigger(countTrigger(1), 1),
  ]) {
    expect(() => windowAll(session(5), { trigger })).toThrow(/no onMerge/);
  }
});

it('refuses bad arguments', () => {
  expect(() => countTrigger(0)).toThrow(/countTrigger: count/);
  expect(() => purgingTrigger(countTrigger)).toThrow(/inner trigger/);
  expect(() => deltaTrigger(NaN, () => 0)).toThrow(/threshold/);
  expect(() => deltaTrigger(1)).toThrow(/delta must be a function/);
  expect(() => continuousEventTimeTrigger(0)).toThrow(/interval/);
  expect(() => continuousProcessingTimeTrigger('often')).toThrow(/interval/);
  expect(() => processingTimeoutTrigger(countTrigger(1), -1)).toThrow(/timeout/);
  expect(() => processingTimeoutTrigger(countTrigger(1), 1, { resetOnRecord: 1 })).toThrow(
    /true or false/,
  );
});
