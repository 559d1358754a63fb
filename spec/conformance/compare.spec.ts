import { describe, expect, it } from 'vitest';
import { difference, mismatch } from './compare';
import type { Event, Scenario } from './Scenario';

const after = (event: Event): Scenario => ({
  name: 'example',
  driver: 'harness',
  steps: [{ op: 'window', assigner: { type: 'tumbling', size: 10 }, fn: 'list' }],
  script: [event],
});
const SWEEP = after({ kind: 'watermark', time: 19 });
const [A9, A9_AGAIN, B9, A19, MARK] = ['9 a 1 x', '9 a 2 y', '9 b 1 x', '19 a 1 x', 'watermark 19'];
const FLINK = [[A9, A9_AGAIN, B9, A19, MARK]];

describe('the comparison with Flink', () => {
  it('lets the keys of equal-time timers come in any order', () => {
    expect(difference(SWEEP, FLINK, [[B9, A9, A9_AGAIN, A19, MARK]])).toBeUndefined();
  });

  it.each([
    ['a missing record', [[A9, B9, A19, MARK]]],
    ['a repeated record', [[A9, A9_AGAIN, B9, B9, A19, MARK]]],
    ['another timestamp', [[A9, A9_AGAIN, '10 b 1 x', A19, MARK]]],
    ["one key's results out of order", [[A9_AGAIN, A9, B9, A19, MARK]]],
    ['timers out of order', [[A9, A9_AGAIN, A19, B9, MARK]]],
    ['a record behind its watermark', [[A9, A9_AGAIN, B9, MARK, A19]]],
    ['output that comes an event late', [[], ...FLINK]],
    ['no output', []],
  ])('notices %s', (_fault, ours) => {
    expect(difference(SWEEP, FLINK, ours)).toContain('example: after event 0');
  });

  it('keeps the order of what a record causes', () => {
    const scenario = after({ kind: 'record', row: ['a', 1, 'x'], time: 0 });
    expect(difference(scenario, [[A9, B9]], [[B9, A9]])).toContain('example: after event 0');
  });

  it('takes neither a missing answer nor an unplanned failure for agreement', () => {
    expect(mismatch(SWEEP, undefined)).toContain('missing');
    const failing = after({ kind: 'record', row: ['a', 1, 'x'] });
    expect(mismatch(failing, [['failed']])).toContain('DataStreamError');
  });
});
