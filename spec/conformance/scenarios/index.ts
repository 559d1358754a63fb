import type { Scenario } from '../Scenario';
import { EDGE_CASES } from './edgeCases';
import { FAMILIES } from './families';
import { Random } from './Random';

/** The edge cases, and from each family the scenarios whose seed is a multiple of `stride`. */
function scenarios(stride: number): Scenario[] {
  const generated = Object.entries(FAMILIES).flatMap(([family, [count, generate]]) =>
    Array.from({ length: Math.ceil(count / stride) }, (_, i) => {
      const name = `${family}/${i * stride}`;
      return { name, ...generate(new Random(name), i * stride) };
    }),
  );
  return [...generated, ...EDGE_CASES];
}

export const allScenarios = () => scenarios(1);

/** The scenarios whose answers are recorded. */
export const sampleScenarios = () => scenarios(8);

export const familyOf = ({ name }: Scenario) => name.split('/')[0];
