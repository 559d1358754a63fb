import { map, of, type Observable } from 'rxjs';
import { addSource, checkpointed, execute, memoryStorage, stateless } from 'rxjs-datastream';
import { expectTypeOf, it } from 'vitest';

const storage = memoryStorage();

it('keeps the type of the elements', () => {
  const texts = of(1).pipe(stateless(map((n) => n.toFixed())), checkpointed({ storage }));
  expectTypeOf(texts).toEqualTypeOf<Observable<string>>();
  expectTypeOf(execute(texts, { checkpoints: { storage } }).checkpoint()).resolves.toBeVoid();
});

it('refuses misuse', () => {
  // @ts-expect-error There is no storage.
  checkpointed({ interval: '1s' });
  // @ts-expect-error That is no duration.
  checkpointed({ storage, interval: 'often' });
  // @ts-expect-error The two hooks disagree.
  addSource({ run() {}, snapshotState: () => 1, restoreState: (_state: string) => {} });
});
