import type { Family } from '../Family';

export default {
  notOperators: ['arrivalOrders', 'eventTimeMarbles', 'replayInOrders', 'withHarness'],
} satisfies Family;
