import type { Observable } from 'rxjs';
import { getSideOutput, keyBy, outputTag, process, sum, union } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import type { Sink } from '../../../lib/engine/Sink';
import { BatchWriter, readBatch } from '../../../lib/runners/stage/Batch';
import { fromFailure, toFailure } from '../../../lib/runners/stage/Failure';
import { StageHost, type Stage, type StageOptions } from '../../../lib/runners/stage/StageHost';

/** Hosts a stage of two inputs. `log` has its output, each line led by the channel. */
function host(stage: (...inputs: never[]) => unknown, options: Partial<StageOptions> = {}) {
  const log: string[] = [];
  const outputs = [0, 1].map((channel): Sink<unknown> => ({
    record: (value, timestamp) => log.push(`${channel}: ${value} at ${timestamp}`),
    watermark: (time) => log.push(`${channel}: watermark ${time}`),
    idle: (isIdle) => log.push(`${channel}: idle ${isIdle}`),
    end: () => log.push(`${channel}: end`),
  }));
  const stageHost = new StageHost(stage as Stage, {
    name: 'spec',
    subtask: { index: 0, parallelism: 1 },
    inputs: [{ hasEventTime: true }, { hasEventTime: true }],
    onOutput: (batch) => readBatch(batch, outputs),
    onFailure: (failure) => log.push(`failed: ${fromFailure(failure)}`),
    ...options,
  });
  stageHost.start();
  const writer = new BatchWriter(1, (batch) => stageHost.push(batch));
  return { stageHost, log, first: writer.sink(0), second: writer.sink(1) };
}

describe('StageHost', () => {
  it('keeps inputs, outputs and side outputs apart', () => {
    const odd = outputTag<number>('odd');
    const { log, first, second } = host((a: Observable<number>, b: Observable<number>) => {
      const even = a.pipe(
        union(b),
        process((n, ctx, out) => (n % 2 ? ctx.output(odd, n) : out.collect(n))),
      );
      return [even, even.pipe(getSideOutput(odd))];
    });
    first.record(1, 10);
    second.record(2, undefined);
    first.watermark(9);
    second.watermark(5);
    second.idle(true);
    first.end();
    second.end();
    expect(log.filter((line) => !line.includes('idle'))).toEqual([
      '1: 1 at 10',
      '0: 2 at undefined',
      ...['watermark 5', 'watermark 9', 'end'].flatMap((what) => [`0: ${what}`, `1: ${what}`]),
    ]);
  });

  it('restores the keys of several subtasks into one', () => {
    const totals = (pairs: Observable<[string, number]>) => pairs.pipe(keyBy(0), sum(1));
    const restore = ['hello', 'a'].map((key, index) => {
      const subtask = { index, parallelism: 2 };
      const { stageHost, first } = host(totals, { subtask, checkpoints: { isRoutedByKey: true } });
      first.record([key, 10 + index], 0);
      return structuredClone(stageHost.snapshot()!);
    });
    const { log, first } = host(totals, { checkpoints: { isRoutedByKey: true, restore } });
    first.record(['a', 100], 0);
    first.record(['hello', 100], 0);
    expect(log).toEqual(['0: a,111 at 0', '0: hello,110 at 0']);
  });

  it('reports one failure, and handles nothing after it', () => {
    const parse = process((text: string, _ctx, out) => out.collect(BigInt(text)));
    const { log, first } = host((texts: Observable<string>) => texts.pipe(parse));
    for (const text of ['1', 'x', 'y', '2']) first.record(text, 0);
    expect(log).toEqual(['0: 1 at 0', expect.stringMatching(/^failed: SyntaxError: .* x /)]);
  });

  it('describes even a cyclic error as JSON', () => {
    const error = Object.assign(new TypeError('no'), { size: 1n });
    error.cause = error;
    const back = fromFailure(JSON.parse(JSON.stringify(toFailure(error))));
    expect(back).toMatchObject({ name: 'TypeError', stack: error.stack, size: '1n' });
  });
});
