export { createMonitor, type Monitor } from './createMonitor';
export type { InputMetrics, OperatorMetrics } from './OperatorMeter';
export { planOf, type PlanNode } from './planOf';
export { toMermaid } from './toMermaid';
export { uid } from './uid';
