import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { arch, availableParallelism, cpus, totalmem, type } from 'node:os';
import { format, resolveConfig } from 'prettier';

const PAGE = 'docs/performance.md';
const FIGURES = /(?<=<!-- figures:start -->)[^]*(?=<!-- figures:end -->)/;

/** Replaces the marked part of the performance page. */
export async function writeFigures(sections: readonly string[]): Promise<void> {
  const page = readFileSync(PAGE, 'utf8');
  if (!FIGURES.test(page))
    throw new Error(`${PAGE} lacks its figures:start and figures:end marks.`);
  const text = page.replace(FIGURES, () => ['', describeSetting(), ...sections, ''].join('\n\n'));
  writeFileSync(PAGE, await format(text, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}

function describeSetting(): string {
  const versionIn = (folder: string): string =>
    JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).version;
  const pom = readFileSync('spec/benchmarks/flink/pom.xml', 'utf8');
  const versions = [
    `rxjs-datastream ${versionIn('.')}`,
    `Node ${process.versions.node}`,
    `RxJS ${versionIn('node_modules/rxjs')}`,
    `@most/core ${versionIn('node_modules/@most/core')}`,
    `Flink ${/<flink\.version>(.+?)</.exec(pom)![1]}`,
    spawnSync('java', ['--version'], { encoding: 'utf8' }).stdout.split(' ', 2).join(' '),
  ];
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return [
    `- Date: ${new Date().toISOString().slice(0, 10)}`,
    `- Command: \`npm run bench -- ${process.argv.slice(2).join(' ')}\``,
    `- Hardware: ${cpus()[0].model}, ${availableParallelism()} cores, ${memory}, ${type()} ${arch()}`,
    `- Versions: ${versions.join(', ')}`,
  ].join('\n');
}
