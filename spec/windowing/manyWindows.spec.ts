import fc from 'fast-check';
import { from } from 'rxjs';
import * as ds from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { runAndStop } from '../checkpoints/support';
import { collect } from '../support/collect';

type Span = readonly [time: number, gap: number];

const timed = ds.assignTimestamps<Span>(0, { maxOutOfOrderness: 100_000 });
const summary = ({ window, elements }: ds.Pane<unknown, Span>) => [
  window.start,
  window.end,
  elements.length,
];

/** Mostly short and apart, with a few that swallow hundreds of the others. */
const spans = fc.array(
  fc.tuple(
    fc.noBias(fc.nat(20_000)),
    fc.oneof(
      { weight: 600, arbitrary: fc.integer({ min: 1, max: 8 }) },
      { weight: 1, arbitrary: fc.constant(6000) },
    ),
  ),
  { minLength: 2000, maxLength: 2000 },
);

function sessionsOf(input: readonly Span[]): number[][] {
  const sessions: number[][] = [];
  for (const [time, gap] of [...input].sort((a, b) => a[0] - b[0])) {
    const last = sessions.at(-1);
    if (!last || time > last[1]) sessions.push([time, time + gap, 1]);
    else last.splice(1, 2, Math.max(last[1], time + gap), last[2] + 1);
  }
  return sessions;
}

describe('one key with thousands of open windows', () => {
  const options = { numRuns: 10, endOnFailure: true };
  const sessions = ds.windowAll(ds.session<Span>(([, gap]) => gap));

  it('merges sessions that arrive in any order', () => {
    const property = fc.property(spans, (input) => {
      expect(collect(from(input).pipe(timed, sessions)).map(summary)).toEqual(sessionsOf(input));
    });
    fc.assert(property, options);
  });

  it('finds each window that does not merge', () => {
    const property = fc.property(spans, (input) => {
      const windows = ds.windowAll<Span, ds.TimeWindow>(ds.tumbling(10), {
        evictor: ds.countEvictor(input.length),
      });
      const expected = sessionsOf(input.map(([time]) => [time - (time % 10), 1]));
      expect(collect(from(input).pipe(timed, windows)).map(summary)).toEqual(
        expected.map(([start, , count]) => [start, start + 10, count]),
      );
    });
    fc.assert(property, options);
  });

  it('has them all again after a checkpoint', async () => {
    const input = Array.from({ length: 1000 }, (_, n): Span => [10 * n, 1]);
    const storage = ds.memoryStorage();
    const run = (part: Span[]) => runAndStop(part, (s) => s.pipe(timed, sessions), { storage });
    await run(input);
    expect((await run([[200_000, 1]])).map(summary)).toEqual(sessionsOf(input));
  });
});
