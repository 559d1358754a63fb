import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import * as main from '../../lib';
import { operators } from '../rules/families';
import { typeCheck } from '../support/docs/typeCheck';
import { PAGE, renderPage } from './page';
import { sections, undrawn } from './sections';

const names = [...sections.flatMap(({ entries }) => entries), ...undrawn].map(({ name }) => name);

it('is what `npm run docs:operators` would write', async () => {
  expect(readFileSync(PAGE, 'utf8').replaceAll('\r\n', '\n')).toBe(await renderPage());
});

// spec/rules/completeness.spec.ts holds `operators` to the exports.
it('has an entry for every operator of the main entry', () => {
  const exported = operators.map(([name]) => name).filter((name) => name in main);
  expect(exported).toContain('keyBy');
  expect(exported.filter((name) => !names.includes(name))).toEqual([]);
});

it('has entries only for exports, and one for each', () => {
  expect(names.filter((name, i) => !(name in main) || names.indexOf(name) !== i)).toEqual([]);
});

it('shows code that compiles', () => {
  const files = sections.map(({ module }) => fileURLToPath(module));
  const errorsOf = typeCheck(fileURLToPath(new URL('../..', import.meta.url)), files);
  expect(files.flatMap((file) => errorsOf(file).map((error) => `${file}, ${error}`))).toEqual([]);
}, 120_000);
