export { eventTimeMarbles, type EventTimeMarbles } from './testing/eventTimeMarbles';
export { arrivalOrders, replayInOrders, type DisorderOptions } from './testing/arrivalOrders';
export { withHarness, type Harness, type HarnessInput } from './testing/withHarness';
