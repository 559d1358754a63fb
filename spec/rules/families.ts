/// <reference types="vite/client" />
import type { Family } from './Family';

export const families = Object.values(
  import.meta.glob<Family>('./cases/*.ts', { eager: true, import: 'default' }),
);

export const operators = families.flatMap((family) => Object.entries(family.operators ?? {}));

export const sources = families.flatMap((family) => Object.entries(family.sources ?? {}));
