import { debounceTime, pipe, type Observable } from 'rxjs';
import {
  keyBy,
  outputTag,
  process,
  record,
  sum,
  tumbling,
  union,
  watermark,
  window,
  windowAll,
} from 'rxjs-datastream';
import { withHarness } from 'rxjs-datastream/testing';
import { describe, expect, it } from 'vitest';

describe('withHarness', () => {
  it('shows outputs, side outputs, keys and timers after each step', () => {
    const late = outputTag('late');
    withHarness(
      pipe(
        keyBy((n) => n % 2),
        window(tumbling(10), { lateOutput: late }),
        sum(0),
      ),
      (h) => {
        [1, 2, 3].forEach((n) => h.record(n, n));
        expect([h.keys, h.timers, h.takeOutput()]).toEqual([2, 2, []]);
        h.watermark(9);
        expect([h.keys, h.timers, h.takeOutput()]).toEqual([
          0,
          0,
          [record(4, 9), record(2, 9), watermark(9)],
        ]);
        h.record(7, 0);
        expect(() => h.takeSideOutput(outputTag('other'))).toThrow(/cannot emit 'other'/);
        expect(h.takeSideOutput(late)).toEqual([record(7, 0)]);
        expect(h.takeSideOutput(late)).toEqual([]);
      },
    );
  });

  it('takes one side output at a time', () => {
    const tags = [outputTag<number>('even'), outputTag<number>('odd')];
    withHarness(
      (first: Observable<number>) => first.pipe(process((n, ctx) => ctx.output(tags[n % 2], n))),
      (h) => {
        for (const n of [1, 2]) h.record(n);
        expect(tags.map((tag) => h.takeSideOutput(tag))).toEqual([[record(2)], [record(1)]]);
      },
    );
  });

  it('drives a second input', () => {
    withHarness(
      (first, second) => first.pipe(union(second)),
      (h) => {
        h.watermark(8);
        h.second.watermark(3);
        h.second.idle();
        h.complete();
        expect([h.takeOutput(), h.isComplete]).toEqual([
          [watermark(3), watermark(8), { kind: 'idle' }],
          false,
        ]);
        h.second.active();
        h.second.complete();
        expect(h.isComplete).toBe(true);
      },
    );
  });

  it("moves the clock of our operators and of RxJS's", () => {
    withHarness(
      pipe(windowAll(tumbling('1m', { time: 'processing' })), sum(0), debounceTime(5)),
      (h) => {
        h.advanceClock('30s');
        h.record(1);
        h.advanceClock(30_004);
        expect(h.takeValues()).toEqual([]);
        h.advanceClock(1);
        expect(h.takeValues()).toEqual([1]);
      },
    );
  });

  it('throws from the step that fails the pipeline', () => {
    withHarness(windowAll(tumbling(10)), (h) =>
      expect(() => h.record('a')).toThrow(/no timestamp/),
    );
  });

  it('refuses an asynchronous test, which would outlive the clock', () => {
    expect(() => withHarness(pipe(), async () => {})).toThrow(/synchronous/);
  });
});
