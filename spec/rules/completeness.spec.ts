import { expect, it } from 'vitest';
import { families, operators, sources } from './families';

const entries = Object.values(import.meta.glob<object>('../../lib/*.ts', { eager: true }));
const exported = new Map(entries.flatMap((entry) => Object.entries(entry)));
const listed = [
  ...[...operators, ...sources].map(([name]) => name),
  ...families.flatMap((family) => family.notOperators ?? []),
];

it('has a case in spec/rules/cases for every export, or lists it under notOperators', () => {
  expect([...exported.keys()].filter((name) => !listed.includes(name))).toEqual([]);
});

it('lists nothing that is not exported', () => {
  expect(listed.filter((name) => !exported.has(name))).toEqual([]);
});

it('has a pipeline for every operator, and a bad argument for each that takes any', () => {
  const incomplete = operators.filter(
    ([name, { pipelines, badArguments }]) =>
      Object.keys(pipelines).length === 0 ||
      (badArguments.length === 0 && exported.get(name)?.length > 0),
  );
  expect(incomplete.map(([name]) => name)).toEqual([]);
});
