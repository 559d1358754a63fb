import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { typeCheck } from '../support/docs/typeCheck';

/** Each mistake, and the words by which the compiler's first error shows the cure. */
const mistakes = [
  ["sum('amount')", 'needs keyBy or window first'],
  ['aggregate(agg.count())', 'needs keyBy or window first'],
  ["window(tumbling('1m'))", "missing the following properties from type 'GroupedObservable"],
  ['keyedProcess(() => [])', "missing the following properties from type 'KeyGroup"],
  ["keyBy('shop'), apply(() => [])", "missing the following properties from type 'Pane"],
  ["keyBy('shopp')", `'"shopp"' is not assignable to parameter of type '"`],
  ["keyBy('shop'), sum('amuont')", `parameter of type '"amount" | "time"'`],
  ["keyBy('shop'), sum('shop')", "Type 'string' is not assignable to type 'Numeric'"],
  ["keyBy('shop'), aggregate({ mean: agg.mean('shop') })", 'Selector<Order, number>'],
  ['keyBy((order) => [order.shop, order.time])', "[]' is not assignable to type 'Key'"],
  ["windowAll(tumbling('1 minute'))", "parameter of type 'Duration'"],
  ["windowAll('1m')", "parameter of type 'WindowAssigner"],
  ["assignTimestamps('time', { maxOutOfOrder: 5 })", "Did you mean to write 'maxOutOfOrderness'"],
  ["split((order) => (order.amount > 9 ? 'big' : 'small')), select('bog')", '"big" | "small"'],
  [
    "join(orders$, { leftKey: 'shop', rightKey: 'time', window: tumbling('1m') })",
    `'"time"' is not assignable to type 'Selector<Order, string>'`,
  ],
];

const preamble = `
import type { Observable } from 'rxjs';
import { agg, aggregate, apply, assignTimestamps, join, keyBy, keyedProcess, select, split, sum,
  tumbling, window, windowAll } from 'rxjs-datastream';
interface Order { shop: string; amount: number; time: number }
declare const orders$: Observable<Order>;`;

const root = resolve(import.meta.dirname, '../..');
mkdirSync(join(root, 'target'), { recursive: true });
const folder = mkdtempSync(join(root, 'target', 'mistakes-'));
const files = new Map(mistakes.map(([steps], index) => [steps, join(folder, `${index}.ts`)]));
let errorsOf: (file: string) => string[];

beforeAll(() => {
  for (const [steps, file] of files) writeFileSync(file, `${preamble}\norders$.pipe(${steps});`);
  errorsOf = typeCheck(root, [...files.values()]);
}, 120_000);
afterAll(() => rmSync(folder, { recursive: true }));

it.each(mistakes)('says what is wrong with %s', (steps, words) => {
  const [first] = errorsOf(files.get(steps)!);
  expect(first).toContain(words);
  expect(first.split('\n').length).toBeLessThan(10);
});
