import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { copyFile, mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { clusterError } from './clusterError';
import { packageFile } from './packageFile';

const GOALS = ['compiler:compile', 'jar:jar', 'dependency:build-classpath'];

/**
 * Gives our jar and then those of Flink, in `flinkVersion` or else that of the POM. Maven builds it
 * once for each version of Flink and of the source.
 */
export async function buildRunner(flinkVersion?: string): Promise<string[]> {
  const source = packageFile('java');
  const pom = readFileSync(join(source, 'pom.xml'), 'utf8');
  const version = flinkVersion ?? /<flink\.version>(.+?)</.exec(pom)![1];
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'rxjs-datastream');
  const built = join(cache, `flink-${version}-${digestOf(source)}`);
  if (existsSync(built)) {
    const jars = jarsIn(built);
    if (jars.every((jar) => existsSync(jar))) return jars;
    await rm(built, { recursive: true, force: true });
  }
  const workshop = await createWorkshop(cache);
  try {
    await copySource(source, workshop);
    await runMaven(workshop, version);
    // Another process may have been quicker, with the same result.
    await rename(join(workshop, 'target'), built).catch((error) => {
      if (!existsSync(built)) throw error;
    });
  } finally {
    await rm(workshop, { recursive: true, force: true });
  }
  return jarsIn(built);
}

async function createWorkshop(cache: string): Promise<string> {
  try {
    await mkdir(cache, { recursive: true });
    return await mkdtemp(join(cache, 'building-'));
  } catch (cause) {
    throw clusterError(
      `${cache} cannot be written. Set XDG_CACHE_HOME to a folder that can.`,
      cause,
    );
  }
}

/** File by file, because a copy of the folders would be read-only if the package is. */
async function copySource(source: string, workshop: string): Promise<void> {
  await mkdir(join(workshop, 'src'));
  for (const file of sourceFiles(source)) await copyFile(join(source, file), join(workshop, file));
}

function sourceFiles(source: string): string[] {
  const names = readdirSync(join(source, 'src')).sort();
  return ['pom.xml', ...names.map((name) => join('src', name))];
}

function jarsIn(folder: string): string[] {
  const dependencies = readFileSync(join(folder, 'classpath'), 'utf8').split(delimiter);
  return [join(folder, 'runner.jar'), ...dependencies];
}

function digestOf(source: string): string {
  const hash = createHash('sha256');
  for (const file of sourceFiles(source)) hash.update(readFileSync(join(source, file)));
  return hash.digest('hex').slice(0, 16);
}

async function runMaven(cwd: string, version: string): Promise<void> {
  const shell = process.platform === 'win32';
  const args = ['-B', '-q', `-Dflink.version=${version}`, ...GOALS];
  await promisify(execFile)('mvn', args, { cwd, shell }).catch((cause) => {
    const output = stripVTControlCharacters(`${cause.stdout}${cause.stderr}`).trim();
    const problem = cause.code === 'ENOENT' ? 'mvn is not on the PATH.' : `Maven said: ${output}`;
    const need = 'the first use builds the runner, which needs Maven and a JDK 17 or later.';
    throw clusterError(`${need} But ${problem}`, cause);
  });
}
