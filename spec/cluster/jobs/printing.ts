import { execFileSync } from 'node:child_process';
import { writeSync } from 'node:fs';
import { stdout } from 'node:process';
import { filter, fromCollection, keyBy, map, print, sum } from 'rxjs-datastream';

export const LINES = 50_000;

function printInEveryWay(): void {
  stdout.write('by an imported stdout\n');
  console.error(`by ${process.env['odd.name']}`);
  writeSync(1, 'by a descriptor\n');
  execFileSync('echo', ['by a child'], { stdio: ['ignore', 'inherit', 'inherit'] });
}

/** The padding fills the pipe to Flink, so that writing to it has to wait. */
const rows = Array.from({ length: LINES }, (_, id) => ({ id, one: 1, padding: ' '.repeat(500) }));

export default fromCollection(rows).pipe(
  filter(({ id }) => (id === 0 && printInEveryWay(), true)),
  keyBy('one'),
  sum('one'),
  map(({ one }) => one),
  print(),
);
