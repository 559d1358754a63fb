import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { WatermarkValve, type ValveRule } from '../../lib/engine/WatermarkValve';

type Signal = number | 'idle' | 'active' | 'end';
type Step = readonly [input: number, signal: Signal];

function run(rule: ValveRule, haveEventTime: boolean[], steps: readonly Step[]) {
  const output: Signal[] = [];
  const valve = new WatermarkValve(
    {
      watermark: (time) => output.push(time),
      idle: (isIdle) => output.push(isIdle ? 'idle' : 'active'),
      end: () => output.push('end'),
    },
    rule,
  );
  const inputs = haveEventTime.map((hasEventTime) => valve.addInput(hasEventTime));
  valve.seal();
  for (const [index, signal] of steps) {
    if (typeof signal === 'number') inputs[index].watermark(signal);
    else if (signal === 'end') inputs[index].end();
    else inputs[index].idle(signal === 'idle');
  }
  return output;
}

/** Flink's rules, with no regard for speed. */
function model(rule: ValveRule, count: number, steps: readonly Step[]) {
  const inputs = Array.from({ length: count }, () => ({
    time: -Infinity,
    idle: false,
    counted: true,
  }));
  const output: Signal[] = [];
  let last = -Infinity;
  const emit = (time: number) => time > last && output.push((last = time));
  const allIdle = () => inputs.every(({ idle }) => idle);
  const emitLeast = () => {
    const times = inputs.filter(({ counted }) => counted).map(({ time }) => time);
    if (times.length > 0) emit(Math.min(...times));
  };
  for (const [index, signal] of steps) {
    const input = inputs[index];
    if (typeof signal === 'number' && !input.idle && signal > input.time) {
      input.time = signal;
      input.counted ||= signal >= last;
      emitLeast();
    } else if (signal === 'idle' && !input.idle) {
      Object.assign(input, { idle: true, counted: false });
      const recomputes = rule === 'inputs' || input.time === last;
      if (recomputes && allIdle()) emit(Math.max(...inputs.map(({ time }) => time)));
      else if (recomputes) emitLeast();
      if (allIdle()) output.push('idle');
    } else if (signal === 'active' && input.idle) {
      if (allIdle()) output.push('active');
      Object.assign(input, { idle: false, counted: rule === 'inputs' || input.time >= last });
      if (rule === 'inputs') emitLeast();
    }
  }
  return output;
}

const stepsFor = (count: number) =>
  fc.array(
    fc.tuple(fc.nat(count - 1), fc.oneof(fc.nat(30), fc.constantFrom<Signal>('idle', 'active'))),
    { maxLength: 60, size: 'max' },
  );

const TWO = [true, true];

describe('WatermarkValve', () => {
  it.each([
    ['channels', 1],
    ['channels', 3],
    ['channels', 5],
    ['inputs', 2],
  ] as const)("follows Flink's rule for %s, with %i", (rule, count) => {
    const property = fc.property(stepsFor(count), (steps) => {
      expect(run(rule, Array(count).fill(true), steps)).toEqual(model(rule, count, steps));
    });
    fc.assert(property, { numRuns: 2000 });
  });

  it('jumps to the greatest watermark when all are idle', () => {
    const steps: Step[] = [
      [0, 10],
      [1, 5],
      [0, 'idle'],
      [1, 'idle'],
    ];
    expect(run('channels', TWO, steps)).toEqual([5, 10, 'idle']);
    expect(run('inputs', TWO, steps)).toEqual([5, 10, 'idle']);
  });

  it('waits for an input that wakes behind the others, but not for a channel', () => {
    const steps: Step[] = [
      [0, 'idle'],
      [1, 10],
      [0, 'active'],
      [1, 20],
      [0, 15],
    ];
    expect(run('channels', TWO, steps)).toEqual([10, 20]);
    expect(run('inputs', TWO, steps)).toEqual([10, 15]);
  });

  describe.each(['channels', 'inputs'] as const)('for %s', (rule) => {
    it('follows the rest when one ends, and ends with the last', () => {
      expect(
        run(rule, TWO, [
          [0, 5],
          [1, 10],
          [0, 'end'],
          [1, 'end'],
        ]),
      ).toEqual([5, 10, 'end']);
    });

    it('is not held back by an input without event time', () => {
      expect(
        run(
          rule,
          [true, false],
          [
            [0, 5],
            [0, 'end'],
            [1, 'end'],
          ],
        ),
      ).toEqual([5, Infinity, 'end']);
    });

    it('sends no watermark when no input has event time', () => {
      expect(
        run(
          rule,
          [false, false],
          [
            [0, 'end'],
            [1, 'end'],
          ],
        ),
      ).toEqual(['end']);
    });

    it.each(['end', Infinity] as const)('stays put between %s and an idle input', (final) => {
      const waking: Step[] = [
        [1, 'active'],
        [1, 7],
      ];
      const expected = [5, 'idle', 'active', 7];
      expect(run(rule, TWO, [[0, 5], [1, 5], [1, 'idle'], [0, final], ...waking])).toEqual(
        expected,
      );
      expect(run(rule, TWO, [[1, 5], [0, final], [1, 'idle'], ...waking])).toEqual(expected);
    });

    it('passes on the final watermark once every input has sent it', () => {
      expect(
        run(rule, TWO, [
          [0, Infinity],
          [1, Infinity],
        ]),
      ).toEqual([Infinity]);
    });

    it('turns active before it sends a watermark, which a valve downstream would drop', () => {
      expect(
        run(
          rule,
          [true, false],
          [
            [0, 'idle'],
            [0, 'end'],
          ],
        ),
      ).toEqual(['idle', 'active', Infinity]);
      expect(
        run(
          rule,
          [true, false],
          [
            [0, 'idle'],
            [1, 5],
          ],
        ),
      ).toEqual(['idle', 'active', 5]);
    });
  });
});
