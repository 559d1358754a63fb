import { join } from 'node:path';
import type { Contender, Row, Sample } from '../Suite';
import { TARGET } from './build';
import { ContenderProcess } from './ContenderProcess';

const WARM_UP = { least: 1, most: 10, millis: 400 };
const ROUNDS = { least: 3, most: 15, millis: 3000 };

export interface Options {
  /** Multiplies the warm-up and the rounds. */
  readonly patience: number;
  readonly profile: boolean;
}

export interface Measured {
  readonly row: Row;
  readonly samples: Readonly<Record<string, readonly Sample[]>>;
}

type Output = Pick<Sample, 'results' | 'hash'>;

/** Runs a row's contenders in turn, round after round, so that a slow spell hits them all. */
export async function measure(
  folder: string,
  file: string,
  row: Row,
  { patience, profile }: Options,
): Promise<Measured> {
  const commands = Object.entries(row.contenders).map(([name, contender]) => {
    if ('command' in contender) return [name, contender.command()] as const;
    const flags = ['--expose-gc', '--max-old-space-size=4096'];
    if (profile) flags.push(...profilerFlags(`${row.name} ${name}`));
    const script = join(folder, 'runner/contender.js');
    return [name, [process.execPath, ...flags, script, file, row.name, name]] as const;
  });
  const children = commands.map(([name, command]) => new ContenderProcess(name, command));
  const samples = Object.fromEntries(children.map(({ name }) => [name, [] as Sample[]]));
  const round = async (): Promise<void> => {
    for (const child of children) samples[child.name].push(await child.ask('run'));
  };

  try {
    if (row.measures === 'heap') await round();
    else {
      for (const child of children) await warmUp(child, row.contenders[child.name], patience);
      await repeat(ROUNDS, patience, round);
    }
    for (const child of children) {
      const model = 'prepare' in row.contenders[child.name] && (await child.ask<Output>('model'));
      const [first] = children;
      if (model) checkOutput(child.name, samples[child.name], 'its model', model);
      else checkOutput(child.name, samples[child.name], `"${first.name}"`, samples[first.name][0]);
    }
    return { row, samples };
  } finally {
    await Promise.all(children.map((child) => child.close()));
  }
}

async function warmUp(child: ContenderProcess, contender: Contender, patience: number) {
  const millis = 'command' in contender ? contender.warmUp : undefined;
  // The first answer also waits for the process to start, which warms nothing.
  await child.ask('run');
  const limits = millis ? { least: 1, most: Infinity, millis } : WARM_UP;
  await repeat(limits, patience, () => child.ask('run'));
}

/** Repeats `action` the least number of times, and then up to the most while time remains. */
async function repeat(limits: typeof ROUNDS, patience: number, action: () => Promise<unknown>) {
  const deadline = performance.now() + limits.millis * patience;
  for (let done = 0; done < limits.most * patience; done++) {
    if (done >= limits.least * patience && performance.now() > deadline) return;
    await action();
  }
}

function checkOutput(name: string, samples: readonly Sample[], source: string, right: Output) {
  if (right.results === 0) throw new Error(`${source} gave no results.`);
  const wrong = samples.find((each) => each.results !== right.results || each.hash !== right.hash);
  const describe = ({ results, hash }: Output) => `${results} results with checksum ${hash}`;
  if (wrong) throw new Error(`"${name}" gave ${describe(wrong)}, ${source} ${describe(right)}.`);
}

function profilerFlags(title: string): string[] {
  const name = `${title.replace(/\W+/g, '-')}.cpuprofile`;
  return ['--cpu-prof', `--cpu-prof-dir=${join(TARGET, 'profiles')}`, `--cpu-prof-name=${name}`];
}
