import { of } from 'rxjs';
import { execute, type Job } from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

it('takes one stream, or several of any types', () => {
  expectTypeOf(execute(of(1))).toEqualTypeOf<Job>();
  expectTypeOf(execute([of(1), of('a')]).done).toEqualTypeOf<Promise<void>>();
  // @ts-expect-error Values are not streams.
  execute([1]);
});
