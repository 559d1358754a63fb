// Bundles two small programs from the built package, and fails if either has outgrown its budget.
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Rolldown } from 'tsdown';

/** `goal` is where we want to be. `budget` is a little above where we are, and stops growth. */
const programs = [
  { name: 'keyBy + sum', goal: 5000, budget: 8400, pipe: "ds.keyBy('id'), ds.sum('n')" },
  {
    name: 'keyed event-time tumbling aggregate',
    goal: 10_000,
    budget: 16_800,
    pipe: `ds.assignTimestamps('time'), ds.keyBy('id'), ds.window(ds.tumbling('1m')),
      ds.aggregate({ n: ds.agg.count(), mean: ds.agg.mean('n') })`,
  },
];

async function gzippedSize(pipe: string): Promise<number> {
  const source = `import * as ds from ${JSON.stringify(resolve('dist/index.js'))};
    export default (source) => source.pipe(${pipe});`;
  const { output } = await Rolldown.build({
    input: 'program',
    external: ['rxjs'],
    plugins: {
      name: 'program',
      resolveId: (id) => (id === 'program' ? id : null),
      load: (id) => (id === 'program' ? source : null),
    },
    output: { minify: true },
    write: false,
  });
  return gzipSync(output[0].code, { level: 9 }).length;
}

for (const { name, goal, budget, pipe } of programs) {
  const size = await gzippedSize(pipe);
  const against = (limit: number): string => `${limit} ${size < limit ? 'met' : 'MISSED'}`;
  console.log(`${name}: ${size} bytes; goal ${against(goal)}; budget ${against(budget)}`);
  if (size >= budget) process.exitCode = 1;
}
