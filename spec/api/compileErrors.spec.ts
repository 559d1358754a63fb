import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { typeCheck } from '../support/docs/typeCheck';

const PRELUDE = `import * as rx from 'rxjs'; import * as ds from 'rxjs-datastream';
const sales$ = rx.of({ shop: 'north', amount: 5, place: { floor: 1 } });
const keyed$ = sales$.pipe(ds.keyBy('shop'));`;

/** The mistakes that docs/troubleshooting.md explains, under the words that it quotes. */
const MISTAKES: Record<string, string[]> = {
  '~needs keyBy or window first': ["sales$.pipe(ds.sum('amount'))"],
  'the type of the records is not known here': [
    "sales$.pipe(ds.sum('amount'))",
    "ds.sum('amount')",
    "sales$.pipe(ds.assignTimestamps('amount'), ds.keyBy('shop'), ds.countWindow(2), ds.agg.count())",
  ],
  'No overload matches this call': ["sales$.pipe(ds.keyBy('shpo'))"],
  "is not assignable to type 'Numeric'": ["keyed$.pipe(ds.sum('shop'))"],
  "is not assignable to type 'Key'": ["sales$.pipe(ds.keyBy('place'))"],
  "from type 'GroupedObservable": ['sales$.pipe(ds.window(ds.tumbling(10)))'],
  "from type 'KeyGroup": ['sales$.pipe(ds.keyedProcess({ processElement() {} }))'],
  "from type 'Pane": ['keyed$.pipe(ds.apply(() => []))', 'keyed$.pipe(ds.processWindow(() => []))'],
  "from type 'Subtask": ['sales$.pipe(ds.gather())', 'sales$.pipe(ds.perSubtask(rx.toArray()))'],
  "does not exist on type 'KeyGroup": [
    'keyed$.pipe(ds.map((sale) => sale.amount))',
    'keyed$.pipe(rx.reduce((a, b) => (a.amount > b.amount ? a : b)))',
  ],
  "parameter of type 'ObservableInput": ['keyed$.pipe(rx.window(ds.tumbling(10)))'],
  "'Window & typeof globalThis' has no call signatures": ['keyed$.pipe(window(ds.tumbling(10)))'],
  "parameter of type 'Duration'": ["ds.tumbling('1 min')", "let size = '1m'; ds.tumbling(size)"],
  "is of type 'unknown'": [
    'sales$.pipe(ds.flatMap((_, out) => out.collect(1))).subscribe((n) => n.toFixed())',
    `sales$.pipe(${'rx.tap(),'.repeat(10)}).subscribe((sale) => sale.shop)`,
  ],
};

/** Mistakes whose message needs no explaining. */
const PLAIN_MISTAKES: Record<string, string[]> = {
  [`parameter of type '"amount" | "place.floor"'`]: ["keyed$.pipe(ds.sum('amuont'))"],
  "parameter of type 'Selector<": ["keyed$.pipe(ds.aggregate({ mean: ds.agg.mean('shop') }))"],
  "parameter of type 'WindowAssigner": ["keyed$.pipe(ds.window('1m'))"],
  "Did you mean to write 'maxOutOfOrderness'": [
    "sales$.pipe(ds.assignTimestamps('amount', { maxOutOfOrder: 5 }))",
  ],
  '"big" | "small"': [
    "sales$.pipe(ds.split((sale) => (sale.amount > 9 ? 'big' : 'small')), ds.select('bog'))",
  ],
  [`'"amount"' is not assignable to type 'Selector<`]: [
    "sales$.pipe(ds.join(sales$, { leftKey: 'shop', rightKey: 'amount', window: ds.tumbling(10) }))",
  ],
};

const root = fileURLToPath(new URL('../..', import.meta.url));
mkdirSync(join(root, 'target'), { recursive: true });
const folder = mkdtempSync(join(root, 'target', 'mistakes-'));
afterAll(() => rmSync(folder, { recursive: true }));

const cases = Object.entries({ ...MISTAKES, ...PLAIN_MISTAKES })
  .flatMap(([words, mistakes]) => mistakes.map((code) => ({ words, code })))
  .map((each, index) => ({ ...each, file: join(folder, `${index}.ts`) }));

let errorsOf: (file: string) => string[];
beforeAll(() => {
  for (const { code, file } of cases) writeFileSync(file, `${PRELUDE}\n${code}`);
  errorsOf = typeCheck(
    root,
    cases.map(({ file }) => file),
  );
}, 120_000);

it.each(cases)('says $words for $code', ({ words, file }) => {
  expect(errorsOf(file).join('\n')).toContain(words);
});

it('has a mistake for each message that the page quotes', () => {
  const page = readFileSync(join(root, 'docs/troubleshooting.md'), 'utf8');
  const section = page.split(/^## /m).find((text) => text.startsWith('Compile errors'))!;
  const quoted = [...section.matchAll(/^\| `(.+?)` +\|/gm)].map(([, words]) => words);
  expect(quoted).toEqual(Object.keys(MISTAKES));
});
