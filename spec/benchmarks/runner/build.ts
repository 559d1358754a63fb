import { copyFile, mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'tsdown';
import type { Suite } from '../Suite';

export const TARGET = resolve('spec/benchmarks/target');

/**
 * Builds the package and the suites into a new folder. With the package's manifest beside them, the
 * suites import 'rxjs-datastream' through its `exports`, on plain Node with no loader.
 */
export async function buildAll(): Promise<string> {
  await mkdir(TARGET, { recursive: true });
  const folder = await mkdtemp(join(TARGET, 'build-'));
  const common = { format: 'esm', dts: false, logLevel: 'error' } as const;
  try {
    await copyFile('package.json', join(folder, 'package.json'));
    await build({ ...common, outDir: join(folder, 'dist') });
    await build({
      ...common,
      config: false,
      entry: [
        'spec/benchmarks/suites/*.ts',
        'spec/benchmarks/runner/contender.ts',
        'spec/benchmarks/nexmark/twoStages.ts',
      ],
      outDir: folder,
      clean: false,
      unbundle: true,
      fixedExtension: false,
      deps: { neverBundle: [/^[@\w][\w:@/-]*$/] },
    });
    return folder;
  } catch (error) {
    await rm(folder, { recursive: true });
    throw error;
  }
}

/** The built suites, in the order of their file names. */
export async function loadSuites(folder: string): Promise<{ file: string; suite: Suite }[]> {
  const names = await readdir(join(folder, 'suites'));
  const files = names.sort().map((name) => pathToFileURL(join(folder, 'suites', name)).href);
  return Promise.all(files.map(async (file) => ({ file, suite: (await import(file)).default })));
}
