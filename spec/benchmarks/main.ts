import { rm } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { buildAll, loadSuites } from './runner/build';
import { measure, type Measured } from './runner/measure';
import { writeFigures } from './runner/page';
import { formatMean, formatRow } from './runner/report';

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    list: { type: 'boolean', default: false },
    long: { type: 'boolean', default: false },
    profile: { type: 'boolean', default: false },
    write: { type: 'boolean', default: false },
  },
});
if (flags.write && (filters.length > 0 || flags.list || flags.profile)) {
  throw new Error('--write replaces every figure, so it takes no filter, --list or --profile.');
}

const folder = await buildAll();
try {
  const suites = await loadSuites(folder);
  const names = suites.flatMap(({ suite }) => suite.rows.map((row) => row.name));
  const chosen = filters.length === 0 ? names : filters.flatMap((text) => matching(names, text));
  const options = { patience: flags.long ? 3 : 1, profile: flags.profile };
  const sections: string[] = [];
  const print = (section: string): void => {
    sections.push(section);
    console.log(`${section}\n`);
  };

  for (const { file, suite } of suites) {
    const rows = suite.rows.filter((row) => chosen.includes(row.name));
    if (flags.list) rows.forEach((row) => console.log(row.name));
    if (flags.list || rows.length === 0) continue;
    print(`### ${suite.title}`);
    const measured: Measured[] = [];
    for (const row of rows) {
      try {
        measured.push(await measure(folder, file, row, options));
        print(formatRow(measured.at(-1)!));
      } catch (error) {
        console.error(`${row.name} failed: ${(error as Error).message}\n`);
        process.exitCode = 1;
      }
    }
    if (suite.mean && measured.length === suite.rows.length)
      print(formatMean(measured, suite.mean));
  }

  if (flags.write && process.exitCode) console.error('A row failed, so the page is unchanged.');
  else if (flags.write) await writeFigures(sections);
} finally {
  await rm(folder, { recursive: true });
}

function matching(names: readonly string[], text: string): string[] {
  const found = names.includes(text) ? [text] : names.filter((name) => name.includes(text));
  if (found.length === 0) throw new Error(`No row matches ${text}. Rows: ${names.join(', ')}.`);
  return found;
}
