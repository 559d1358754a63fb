import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { answerFile, lineFor, LINES, type Line } from './answers';
import type { Scenario } from './Scenario';

const PROJECT = fileURLToPath(new URL('flink', import.meta.url));
const TIME_LIMIT_MILLIS = 20 * 60_000;

/** Where a live run leaves Flink's answers. */
export const LIVE = join(PROJECT, 'target');

/** Builds the Java program, and has it write Flink's answers into `folder`. */
export async function askFlink(scenarios: readonly Scenario[], folder: string) {
  // In turn, because two Mavens that download at once can damage the local repository.
  for (const line of LINES) {
    await run('mvn', ['-B', '-q', `-P${line}`, 'compile', 'dependency:build-classpath']);
  }
  const ask = (line: Line) =>
    runJava(
      line,
      scenarios.filter((each) => lineFor(each) === line),
      folder,
    );
  await Promise.all(LINES.map(ask));
}

async function runJava(line: Line, scenarios: readonly Scenario[], folder: string) {
  const target = join(LIVE, line);
  const input = join(target, 'scenarios.jsonl');
  await writeFile(input, scenarios.map((each) => JSON.stringify(each, spellOddNumbers)).join('\n'));
  const classpath = [join(target, 'classes'), await readFile(join(target, 'classpath'), 'utf8')];
  // The runs are too short to repay the optimizing compiler.
  const options = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', classpath.join(delimiter)];
  await run('java', [...options, `${line}.Main`, input, answerFile(folder, line)]);
}

/** JSON has no NaN, infinity or negative zero. */
function spellOddNumbers(_key: string, value: unknown) {
  if (Object.is(value, -0)) return '-0';
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

async function run(command: string, args: readonly string[]) {
  const child = spawn(command, args, {
    cwd: PROJECT,
    stdio: 'inherit',
    timeout: TIME_LIMIT_MILLIS,
  });
  const [code, signal] = await once(child, 'exit').catch((cause) => {
    throw new Error(`Could not start ${command}. Install a JDK (17 or later) and Maven.`, {
      cause,
    });
  });
  if (code !== 0) throw new Error(`${command} ended with ${code ?? signal}.`);
}
