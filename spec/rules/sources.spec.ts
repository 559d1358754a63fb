import { lastValueFrom, take, toArray, type Observable } from 'rxjs';
import { map } from 'rxjs-datastream';
import { describe, expect, it } from 'vitest';
import { sources } from './families';

const lines = Object.freeze(['a', 'b', 'c', 'd']);
const all = <T>(source: Observable<T>) => lastValueFrom(source.pipe(toArray()));

describe.each(sources)('%s', (_name, { create }) => {
  it('completes when it has nothing to give', async () => {
    expect(await all(await create([]))).toEqual([]);
  });

  it('starts afresh for each subscription', async () => {
    const source = await create(lines);
    expect(await Promise.all([all(source), all(source)])).toEqual([lines, lines]);
    expect(await all(source)).toEqual(lines);
  });

  it('stops mid-way when its subscriber leaves', async () => {
    const read: string[] = [];
    const noted = map((line: string) => read.push(line));
    await all((await create(lines)).pipe(noted, take(2)));
    expect(read).toEqual(['a', 'b']);
  });

  it('lets an error thrown downstream through untouched', async () => {
    const error = new Error('downstream');
    const failing = map(() => {
      throw error;
    });
    await expect(all((await create(lines)).pipe(failing))).rejects.toBe(error);
  });
});
