import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import type { ForeignContender } from '../Suite';

const PROJECT = resolve('spec/benchmarks/flink');
const CLASSPATH = join(PROJECT, 'target/classpath');

export function onFlink(query: number | 'two-stages', records: number): ForeignContender {
  return {
    records,
    warmUp: 3000,
    command() {
      if (isStale()) compile();
      const classpath = [join(PROJECT, 'target/classes'), readFileSync(CLASSPATH, 'utf8')];
      const options = ['-Xms2g', '-Xmx2g', '-XX:+UseParallelGC', '-cp', classpath.join(delimiter)];
      return ['java', ...options, 'nexmark.Main', String(query), String(records)];
    },
  };
}

function isStale(): boolean {
  if (!existsSync(CLASSPATH)) return true;
  const sources = readdirSync(join(PROJECT, 'src')).map((name) => join('src', name));
  const built = statSync(CLASSPATH).mtimeMs;
  return ['pom.xml', ...sources].some((file) => statSync(join(PROJECT, file)).mtimeMs > built);
}

function compile(): void {
  // Maven leaves an unchanged file alone, and its time is what marks the build.
  rmSync(CLASSPATH, { force: true });
  const goals = ['compile', 'dependency:build-classpath'];
  execFileSync('mvn', ['-B', '-q', ...goals], { cwd: PROJECT, stdio: ['ignore', 2, 2] });
}
