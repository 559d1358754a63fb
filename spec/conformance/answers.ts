import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Answer, Scenario } from './Scenario';

/** The Maven profiles. Flink 2 has no `iterate`, so those scenarios go to Flink 1. */
export const LINES = ['flink2', 'flink1'] as const;
export type Line = (typeof LINES)[number];

export const lineFor = ({ steps }: Scenario): Line =>
  steps[0].op === 'iterate' ? 'flink1' : 'flink2';

export const RECORDED = fileURLToPath(new URL('recorded', import.meta.url));

export const answerFile = (folder: string, line: Line) => join(folder, `${line}.jsonl`);

/** Reads what the Java program wrote to `folder`. */
export function readAnswers(folder: string) {
  const files = LINES.map((line) => {
    const [header, ...answers] = readFileSync(answerFile(folder, line), 'utf8').trim().split('\n');
    return {
      version: JSON.parse(header).flink as string,
      answers: answers.map((text): [string, Answer] => JSON.parse(text)),
    };
  });
  return {
    versions: files.map(({ version }) => version),
    byName: new Map(files.flatMap(({ answers }) => answers)),
  };
}
