import { record, watermark } from '../../lib';
import type { EventTimeMarbles } from '../../lib/testing';

const digits = Object.fromEntries([...'0123456789'].map((digit) => [digit, Number(digit)]));
const sale = (id: number, shop: string, amount: number) => ({ id, shop, amount });
const price = (item: string, price: number) => ({ item, price });
const visit = (page: string, user: string) => ({ page, user });

/** The streams that the entries start from. */
export function createInputs({ cold }: EventTimeMarbles) {
  return {
    numbers$: cold('records -1--2--3--4--5--|', digits),
    letters$: cold('records ---x-----y------|'),
    words$: cold('records -a--b--c--|', { a: 'to', b: 'be', c: 'ok' }),
    limits$: cold('records 1-------4-------|', digits),
    sales$: cold('records -p--q--r--s--|', {
      p: sale(1, 'a', 5),
      q: sale(2, 'b', 4),
      r: sale(3, 'a', 2),
      s: sale(4, 'a', 8),
    }),
    prices$: cold('records -p---q---r-----------s---|', {
      p: price('tea', 3),
      q: price('jam', 3),
      r: price('tea', 3),
      s: price('tea', 4),
    }),
    events$: cold('records -a--b--c--d--|', {
      a: { at: 3 },
      b: { at: 7 },
      c: { at: 6 },
      d: { at: 12 },
    }),
    elements$: cold('records -a--b--c--|', {
      a: record('x', 1),
      b: watermark(5),
      c: record('y', 7),
    }),
    timed$: cold(`
      records     -a--b--c-----d--e--|
      times        5  2  12    3  14
      watermarks            9`),
    hits$: cold(
      `
      records     -a--b--a-----a-----|
      times        1  4  7     23
      watermarks            9     22`,
      { a: { page: 'a' }, b: { page: 'b' } },
    ),
    views$: cold(
      `
      records     -a---b-------|
      times        1   4
      watermarks            9`,
      { a: visit('a', 'Al'), b: visit('b', 'Bo') },
    ),
    clicks$: cold(
      `
      records     ---a---b-----|
      times          3   8
      watermarks            9`,
      { a: visit('a', 'Cy'), b: visit('a', 'Di') },
    ),
  };
}

export type Inputs = ReturnType<typeof createInputs>;
