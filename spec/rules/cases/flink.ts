import type { Family } from '../Family';

export default { notOperators: ['submit'] } satisfies Family;
