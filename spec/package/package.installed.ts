import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { entries, manifest, root } from './entries';
import { Folder } from './Folder';

const scratch = mkdtempSync(join(tmpdir(), 'rxjs-datastream-'));
const repository = new Folder(join(scratch, 'repository'));
const tarball = join(scratch, `${manifest.name}-${manifest.version}.tgz`);
const fixtures = join(import.meta.dirname, 'consumer');
const oldestRxjs = manifest.peerDependencies.rxjs.replace('^', '');
const optionalPeers = Object.keys(manifest.peerDependencies).filter((name) => name !== 'rxjs');
const tools = ['typescript', '@types/node', 'vite', 'vitest', 'rxjs-marbles', 'fast-check'];
const asInDevelopment = (name: string): string => `${name}@${manifest.devDependencies[name]}`;

const JOB_OUTPUT = 'north 0 8\nsouth 60000 7';

/** A user's project, and the packages that it had before its tools were installed. */
interface Project {
  readonly folder: Folder;
  readonly packages: readonly string[];
}

async function createProject(name: string, library: string, rxjs: string): Promise<Project> {
  const folder = new Folder(join(scratch, name));
  folder.write('package.json', JSON.stringify({ private: true, type: 'module' }));
  await folder.install(library, rxjs);
  const packages = readdirSync(join(folder.path, 'node_modules')).filter((n) => n[0] !== '.');
  await folder.install(...[...tools, ...optionalPeers].map(asInDevelopment));

  folder.copy(fixtures, readdirSync(fixtures));
  folder.write(
    'entries.ts',
    entries.map(({ specifier }, i) => `export * as entry${i} from '${specifier}';`).join('\n'),
  );
  for (const name of ['job', 'library', 'entries']) {
    folder.write(`${name}.cts`, readFileSync(join(folder.path, `${name}.ts`), 'utf8'));
  }
  return { folder, packages };
}

const projects: Record<string, Project> = {};

beforeAll(async () => {
  // A repository of its own, so that what is tested includes changes not yet committed.
  const files = await new Folder(root).run('git', 'ls-files', '-co', '--exclude-standard');
  repository.copy(root, files.split('\n'));
  await repository.run('git', 'init');
  await repository.run('git', 'add', '.');
  const settings = ['user.name=spec', 'user.email=spec@localhost', 'commit.gpgsign=false'];
  await repository.run('git', ...settings.flatMap((s) => ['-c', s]), 'commit', '-qm', 'Snapshot');
  symlinkSync(join(root, 'node_modules'), join(repository.path, 'node_modules'));

  [projects.packed, projects.cloned] = await Promise.all([
    repository
      .run('npm', 'pack', '--silent', '--pack-destination', scratch)
      .then(() => createProject('packed', tarball, asInDevelopment('rxjs'))),
    createProject('cloned', `git+${pathToFileURL(repository.path)}`, `rxjs@${oldestRxjs}`),
  ]);
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const tsc = (folder: Folder, options: string): Promise<string> =>
  folder.tool('tsc', '--strict', '--target', 'es2022', ...options.split(' '));

describe.concurrent('the tarball', () => {
  it('passes publint', async () => {
    expect(await repository.tool('publint', 'run', tarball, '--strict')).toContain('All good');
  });

  it('passes arethetypeswrong', async () => {
    expect(await repository.tool('attw', tarball)).toContain('No problems found');
  });

  it('type-checks under nodenext, in both formats and across them', async () => {
    const files = 'job.ts job.cts library.ts library.cts entries.ts entries.cts acrossFormats.ts';
    const options = `--module nodenext --types node --declaration --outDir typed ${files}`;
    expect(await tsc(projects.packed.folder, options)).toBe('');
  });

  it("type-checks under bundler, without Node's types", async () => {
    const options = '--module esnext --moduleResolution bundler --typeRoots none --declaration';
    expect(await tsc(projects.packed.folder, `${options} --outDir web job.ts library.ts`)).toBe('');
  });
});

describe.concurrent.each([
  ['packed', 'from npm pack, with the newest rxjs'],
  ['cloned', `from a git URL, with rxjs ${oldestRxjs}`],
])('%s: installed %s', (name) => {
  it('brings no Kafka client, bundler or anything else', () => {
    expect(projects[name].packages).toEqual(['rxjs', 'rxjs-datastream', 'tslib']);
  });

  it('runs a windowed job, and loads every entry, through import and require', async () => {
    const { folder } = projects[name];
    await tsc(folder, '--module nodenext --noCheck --noResolve --outDir out job.ts job.cts');
    expect(await folder.run('node', 'out/job.js')).toBe(JOB_OUTPUT);
    expect(await folder.run('node', 'out/job.cjs')).toBe(JOB_OUTPUT);

    const specifiers = JSON.stringify(entries.map(({ specifier }) => specifier));
    const exportsBy = (load: string): Promise<string> =>
      folder.run(
        'node',
        '-e',
        `Promise.all(${specifiers}.map((specifier) => ${load}(specifier)))
          .then((all) => console.log(all.map((entry) => Object.keys(entry).sort()).join()))`,
      );
    const [imported, required] = await Promise.all([exportsBy('import'), exportsBy('require')]);
    expect(imported).toContain('keyBy');
    expect(required).toBe(imported);
  });

  it('builds for a browser with Vite', async () => {
    const { folder } = projects[name];
    await folder.tool('vite', 'build');
    const bundle = readFileSync(join(folder.path, 'dist/page.js'), 'utf8');
    expect(bundle).not.toMatch(/node:|browser-external|kafka/i);
    expect(await folder.run('node', 'dist/page.js')).toBe(JOB_OUTPUT);
  });

  it('works with streams made by its other module format', async () => {
    expect(await projects[name].folder.run('node', 'mixedFormats.js')).toBe('all agree');
  });

  it("runs marble tests in the user's own vitest", async () => {
    expect(await projects[name].folder.tool('vitest', 'run', 'marbles.test')).toContain('2 passed');
  });
});

it(`keeps event time through the operators of rxjs ${oldestRxjs}, share included`, async () => {
  const { folder } = projects.cloned;
  expect(await folder.run('node', '-p', "require('rxjs/package.json').version")).toBe(oldestRxjs);
  const specs = ['lift', 'eventTime', 'Fork'].map((name) => `spec/engine/${name}.spec.ts`);
  folder.copy(root, [...specs, 'spec/engine/rxOperators.ts', 'spec/support', 'lib/engine']);
  expect(await folder.tool('vitest', 'run', ...specs)).toContain('3 passed');
});
