import type { Observable } from 'rxjs';
// By path, because the page in spec/browser/workers is built from this file too.
import { keyBy, sum, tumbling, window } from '../../../lib/index';

export interface Sale {
  readonly shop: string;
  readonly time: number;
  readonly amount: number;
}

/** Somewhat out of order, so that some are late. */
export const sales = (count: number): Sale[] =>
  Array.from({ length: count }, (_, i) => ({
    shop: `shop ${(i * 7) % 11}`,
    time: i * 10 - ((i * 13) % 5) * 20,
    amount: i,
  }));

export const runningTotals = (sales$: Observable<Sale>) =>
  sales$.pipe(keyBy('shop'), sum('amount'));

export const windowTotals = (sales$: Observable<Sale>) =>
  sales$.pipe(keyBy('shop'), window(tumbling(500)), sum('amount'));

/** The sort is stable, so the order within each shop is kept. */
export const byShop = (results: readonly Sale[]) =>
  [...results].sort((a, b) => a.shop.localeCompare(b.shop));
