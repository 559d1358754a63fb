import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { cp, mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { clusterError } from './clusterError';
import { packageFile } from './packageFile';

const GOALS = ['compiler:compile', 'jar:jar', 'dependency:build-classpath'];

/** Gives our jar and then those of Flink. Maven builds it once for each version of the source. */
export async function buildRunner(): Promise<string[]> {
  const source = packageFile('java');
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'rxjs-datastream');
  const built = join(cache, `flink-${digestOf(source)}`);
  if (existsSync(built)) {
    const jars = jarsIn(built);
    if (jars.every((jar) => existsSync(jar))) return jars;
    await rm(built, { recursive: true, force: true });
  }
  await mkdir(cache, { recursive: true });
  const workshop = await mkdtemp(join(cache, 'building-'));
  try {
    await cp(source, workshop, { recursive: true });
    await runMaven(workshop);
    // Another process may have been quicker, with the same result.
    await rename(join(workshop, 'target'), built).catch((error) => {
      if (!existsSync(built)) throw error;
    });
  } finally {
    await rm(workshop, { recursive: true, force: true });
  }
  return jarsIn(built);
}

function jarsIn(folder: string): string[] {
  const dependencies = readFileSync(join(folder, 'classpath'), 'utf8').split(delimiter);
  return [join(folder, 'runner.jar'), ...dependencies];
}

function digestOf(source: string): string {
  const hash = createHash('sha256').update(readFileSync(join(source, 'pom.xml')));
  for (const name of readdirSync(join(source, 'src')).sort()) {
    hash.update(readFileSync(join(source, 'src', name)));
  }
  return hash.digest('hex').slice(0, 16);
}

async function runMaven(cwd: string): Promise<void> {
  const shell = process.platform === 'win32';
  await promisify(execFile)('mvn', ['-B', '-q', ...GOALS], { cwd, shell }).catch((cause) => {
    const problem = cause.code === 'ENOENT' ? 'mvn was not found' : cause.stdout || cause.stderr;
    throw clusterError(`the first use needs Maven and a JDK 17 or later: ${problem}`, cause);
  });
}
