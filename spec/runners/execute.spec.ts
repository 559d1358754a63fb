import { getEventListeners } from 'node:events';
import { finalize, NEVER, of, Subject, tap, throwError } from 'rxjs';
import { addSink, execute, fromCollection, select, split } from 'rxjs-datastream';
import { describe, expect, it, vi } from 'vitest';
import { gatedSink, turn } from '../connectors/support';

describe('execute', () => {
  it('reads a one-shot source once for all branches of a fork', async () => {
    const parts$ = fromCollection([1, 2, 3].values()).pipe(split((n) => [n % 2 ? 'odd' : 'even']));
    const seen: string[] = [];
    const branch = (name: 'odd' | 'even') =>
      parts$.pipe(
        select(name),
        addSink((n) => seen.push(`${name} ${n}`)),
      );
    await execute([branch('odd'), branch('even')]).done;
    expect(seen).toEqual(['odd 1', 'even 2', 'odd 3']);
  });

  it('waits for every stream, and a slow one pauses no other', async () => {
    const { sink, open } = gatedSink<number>();
    const [fast, onDone] = [vi.fn(), vi.fn()];
    const job = execute([
      fromCollection([1, 2]).pipe(sink),
      fromCollection([1, 2]).pipe(tap(fast)),
    ]);
    void job.done.then(onDone);
    await turn();
    expect(fast).toHaveBeenCalledTimes(2);
    expect(onDone).not.toHaveBeenCalled();
    await open();
    expect(onDone).toHaveBeenCalled();
  });

  it('cancels the rest when one stream fails', async () => {
    const error = new Error('broken');
    const [earlier, subscribe] = [new Subject(), vi.fn()];
    const job = execute([earlier, throwError(() => error), NEVER.pipe(tap({ subscribe }))]);
    await expect(job.done).rejects.toBe(error);
    expect(earlier.observed).toBe(false);
    expect(subscribe).not.toHaveBeenCalled();
  });

  it('stops on cancel, and lets go of its signal', async () => {
    const source = new Subject();
    const { signal } = new AbortController();
    const { done, cancel } = execute(source, { signal });
    cancel();
    await done;
    expect(source.observed).toBe(false);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  it('stops a synchronous source by its signal, and does not start after that', async () => {
    const controller = new AbortController();
    const abort = vi.fn(() => controller.abort());
    const stream$ = of(1, 2, 3).pipe(addSink(abort));
    await execute(stream$, { signal: controller.signal }).done;
    await execute(stream$, { signal: controller.signal }).done;
    expect(abort).toHaveBeenCalledOnce();
  });

  it('reports an error from teardown', async () => {
    const job = execute(NEVER.pipe(finalize(() => JSON.parse('{'))));
    job.cancel();
    await expect(job.done).rejects.toThrow(/JSON/);
  });

  it('refuses bad arguments', () => {
    expect(() => execute([])).toThrow(/non-empty array/);
    expect(() => execute([NEVER, 1 as never])).toThrow(/streams\[1\] must be an Observable/);
    expect(() => execute(NEVER, { signal: new AbortController() as never })).toThrow(/signal/);
  });
});
