import { parseArgs } from 'node:util';
import { readAnswers, RECORDED } from './answers';
import { askFlink, LIVE } from './askFlink';
import { difference, mismatch } from './compare';
import { allScenarios, familyOf, sampleScenarios } from './scenarios/index';

const MISMATCHES_SHOWN_PER_FAMILY = 3;

const flag = { type: 'boolean' } as const;
const { record, reuse } = parseArgs({ options: { record: flag, reuse: flag } }).values;

if (record) await askFlink(sampleScenarios(), RECORDED);
const scenarios = allScenarios();
if (!reuse) await askFlink(scenarios, LIVE);
const live = readAnswers(LIVE);
const recorded = readAnswers(RECORDED);

console.log(`Apache Flink ${live.versions.join(' and ')}`);
let failed = 0;
for (const family of new Set(scenarios.map(familyOf))) {
  const members = scenarios.filter((scenario) => familyOf(scenario) === family);
  const mismatches = members.flatMap((each) => mismatch(each, live.byName.get(each.name)) ?? []);
  console.log(
    `${family.padEnd(16)}${members.length - mismatches.length} of ${members.length} agree`,
  );
  for (const text of mismatches.slice(0, MISMATCHES_SHOWN_PER_FAMILY)) console.log(text);
  failed += mismatches.length;
}
console.log(`${scenarios.length - failed} passed, ${failed} failed`);

const isStale =
  String(recorded.versions) !== String(live.versions) ||
  sampleScenarios().some((each) =>
    difference(each, live.byName.get(each.name) ?? [], recorded.byName.get(each.name) ?? []),
  );
if (isStale) console.log('The recorded answers are not what Flink says now. Run with --record.');
process.exitCode = failed > 0 || isStale ? 1 : 0;
