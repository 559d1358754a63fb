import fc from 'fast-check';
import { from, of, type Observable } from 'rxjs';
import {
  agg,
  aggregate,
  assignTimestamps,
  calendar,
  fillEmptyWindows,
  keyBy,
  sliding,
  tumbling,
  window,
  windowAll,
  type WindowAssigner,
} from 'rxjs-datastream';
import { withHarness } from 'rxjs-datastream/testing';
import { expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';
import { result, type Count } from './results';

const filled = (maxWindows?: number) => (results$: Observable<Count>) =>
  results$.pipe(fillEmptyWindows(tumbling(10), 0, { maxWindows }));
const countsOf = (times: number[], assigner: WindowAssigner) =>
  collect(
    from(times).pipe(
      assignTimestamps(0),
      windowAll(assigner),
      aggregate(agg.count()),
      fillEmptyWindows(assigner, 0),
    ),
  );

it('counts 1, 0, 1 for times 1 and 25, and adds nothing at the end', () => {
  expect(countsOf([1, 25], tumbling(10)).map(({ value }) => value)).toEqual([1, 0, 1]);
});

it('fills during silence up to the limit, and then frees the key', () => {
  withHarness(filled(2), (h) => {
    h.record(result('a', 0, 5));
    h.watermark(18);
    expect(h.takeValues()).toEqual([result('a', 0, 5)]);
    h.watermark(19);
    expect(h.takeValues()).toEqual([result('a', 10, 0)]);
    h.watermark(1e12);
    expect([h.takeValues(), h.keys, h.timers]).toEqual([[result('a', 20, 0)], 0, 0]);
  });
});

it('caps a gap between two results, and ignores a final watermark', () => {
  withHarness(filled(1), (h) => {
    h.record(result('a', 0, 5));
    h.record(result('a', 90, 6));
    h.watermark(Infinity);
    expect(h.takeValues()).toEqual([result('a', 0, 5), result('a', 10, 0), result('a', 90, 6)]);
  });
});

it('calls no window empty on an early result, nor one that had an early result', () => {
  withHarness(filled(), (h) => {
    h.record(result('a', 0, 5));
    h.record(result('a', 20, 1, 'early'));
    expect(h.takeValues()).toHaveLength(2);
    h.watermark(39);
    expect(h.takeValues()).toEqual([result('a', 10, 0), result('a', 30, 0)]);
  });
});

it('passes late results on, and fills only what is still to come after them', () => {
  withHarness(filled(), (h) => {
    h.watermark(29);
    h.record(result('a', 0, 1, 'late'));
    h.watermark(39);
    h.record(result('a', 30, 1, 'late'));
    h.watermark(49);
    expect(h.takeValues()).toEqual([
      result('a', 0, 1, 'late'),
      result('a', 30, 0),
      result('a', 30, 1, 'late'),
      result('a', 40, 0),
    ]);
  });
});

it('follows the clock after processing-time windows', () => {
  const seconds = tumbling('1s', { time: 'processing' });
  const pipeline = (keys$: Observable<string>) =>
    keys$.pipe(keyBy(0), window(seconds), aggregate(agg.count()), fillEmptyWindows(seconds, 0));
  withHarness(pipeline, (h) => {
    h.record('a');
    h.advanceClock(1999);
    h.record('a');
    h.advanceClock('1.5s');
    expect(h.takeValues().map(({ value }) => value)).toEqual([1, 1, 0]);
  });
});

it('follows the calendar', () => {
  const months = countsOf([Date.UTC(2024, 0, 5), Date.UTC(2024, 3, 5)], calendar('month'));
  expect(months.map(({ window }) => (window.end - window.start) / 86_400_000)).toEqual([
    31, 29, 31, 30,
  ]);
});

it('gives every sliding window from the first result to the last', () => {
  const length = fc.integer({ min: 1, max: 12 });
  fc.assert(
    fc.property(fc.array(fc.nat(100)), length, length, (times, size, slide) => {
      times.sort((a, b) => a - b);
      const all = Array.from({ length: 120 }, (_, n) => (n - 12) * slide).map((start) => [
        start,
        times.filter((time) => time >= start && time < start + size).length,
      ]);
      const first = all.findIndex(([, n]) => n > 0);
      const last = all.findLastIndex(([, n]) => n > 0);
      const actual = countsOf(times, sliding(size, slide)).map((r) => [r.window.start, r.value]);
      expect(actual.slice(0, last + 1 - first)).toEqual(all.slice(first, last + 1));
      // A record between two windows moves the watermark, and has no result.
      if (size >= slide) expect(actual.length).toBe(first < 0 ? 0 : last + 1 - first);
    }),
    { seed: 1 },
  );
});

it('refuses the results of another assigner, and what is no result', () => {
  const error = { code: 'INVALID_RECORD', operator: 'fillEmptyWindows' };
  expect(errorOf(of(result('a', 0, 1)).pipe(fillEmptyWindows(tumbling(20), 0)))).toMatchObject(
    error,
  );
  expect(errorOf(of(null as never).pipe(filled()))).toMatchObject(error);
});
