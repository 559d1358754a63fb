import { configure } from 'rxjs-marbles';
import { expect } from 'vitest';

/** rxjs-marbles, asserting through vitest. */
export const { marbles } = configure({
  assertDeepEqual: (actual, expected) => expect(actual).toEqual(expected),
});
