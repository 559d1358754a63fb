import { aggregations } from './cases/aggregations';
import { basics } from './cases/basics';
import { dashboards } from './cases/dashboards';
import { eventTime } from './cases/eventTime';
import { joins } from './cases/joins';
import { partitioning } from './cases/partitioning';
import { processFunctions } from './cases/processFunctions';
import { severalStreams } from './cases/severalStreams';
import { windows } from './cases/windows';
import type { Entry, Section } from './Entry';

export const sections: readonly Section[] = [
  basics,
  aggregations,
  eventTime,
  windows,
  processFunctions,
  severalStreams,
  joins,
  partitioning,
  dashboards,
];

/** Operators that transform nothing, so that a diagram would say nothing. */
export const undrawn: readonly Required<Pick<Entry, 'name' | 'contract' | 'topic'>>[] = [
  {
    name: 'addSink',
    contract: 'Calls a function for each record, and awaits its promise.',
    topic: 'connectors.md#addsink',
  },
  { name: 'print', contract: 'Logs each record.', topic: 'connectors.md#print' },
  {
    name: 'uid',
    contract: 'Names the operator before it, for metrics and checkpoints.',
    topic: 'inspection.md#metrics',
  },
  {
    name: 'checkpointed',
    contract: 'Saves and restores the state of all that is upstream.',
    topic: 'checkpoints.md',
  },
  {
    name: 'stateless',
    contract: 'Lets an RxJS operator that remembers nothing into a checkpointed job.',
    topic: 'checkpoints.md#rxjs-operators',
  },
];
