import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readAnswers, RECORDED } from './answers';
import { mismatch } from './compare';
import { allScenarios, familyOf, sampleScenarios } from './scenarios/index';

const { versions, byName } = readAnswers(RECORDED);
const sample = sampleScenarios();

describe(`the recorded answers of Flink ${versions.join(' and ')}`, () => {
  it.each([...new Set(sample.map(familyOf))])('are ours for %s', (family) => {
    const members = sample.filter((scenario) => familyOf(scenario) === family);
    expect(members.flatMap((each) => mismatch(each, byName.get(each.name)) ?? [])).toEqual([]);
  });

  it('answer exactly the sample', () => {
    expect([...byName.keys()].sort()).toEqual(sample.map(({ name }) => name).sort());
  });

  it('are from the versions that the docs name, beside the number of scenarios', () => {
    const page = readFileSync(new URL('../../docs/coming-from-flink.md', import.meta.url), 'utf8');
    for (const version of versions) expect(page).toContain(version);
    expect(page).toContain(`${allScenarios().length.toLocaleString('en')} scenarios`);
  });
});
