import fc from 'fast-check';
import { DISORDER, SIZE, SLIDE, type Sale } from './Sale';

export function salesOf(count: number): Sale[] {
  return fc.sample(fc.noBias(fc.nat()), { seed: 1, numRuns: count }).map((random, n) => ({
    n,
    shop: `café ${random % 37}`,
    time: n + (random % DISORDER),
    amount: random % 101,
  }));
}

/** The lines that the job must write, sorted, worked out without the library. */
export function totalsOf(sales: readonly Sale[]): string[] {
  const totals = new Map<string, [string, number, number, number]>();
  for (const { shop, time, amount } of sales) {
    for (let end = time - (time % SLIDE) + SIZE; end > time; end -= SLIDE) {
      const [, , count, sum] = totals.get(`${shop} ${end}`) ?? [shop, end, 0, 0];
      totals.set(`${shop} ${end}`, [shop, end, count + 1, sum + amount]);
    }
  }
  return [...totals.values()].map((total) => JSON.stringify(total)).sort();
}
