import { toArray } from 'rxjs';
import {
  broadcast,
  gather,
  partitionByKey,
  partitionCustom,
  perSubtask,
  rebalance,
  rescale,
  shuffle,
} from '../../../lib';
import type { Section } from '../Entry';

export const partitioning: Section = {
  title: 'Partitioning',
  topic: 'partitioning.md#from-records-to-subtasks',
  module: import.meta.url,
  entries: [
    {
      name: 'rebalance',
      contract: 'Deals records to the subtasks in turn.',
      run: ({ numbers$ }) => numbers$.pipe(rebalance(2)),
    },
    {
      name: 'shuffle',
      contract: 'Sends each record to a random subtask.',
      run: ({ numbers$ }) => numbers$.pipe(shuffle(2, { seed: 1 })),
    },
    {
      name: 'broadcast',
      contract: 'Sends each record to every subtask.',
      run: ({ numbers$ }) => numbers$.pipe(broadcast(2)),
    },
    {
      name: 'partitionByKey',
      contract: 'Sends all the records of a key to one subtask, the one that Flink would pick.',
      run: ({ sales$ }) => sales$.pipe(partitionByKey(2, 'shop')),
    },
    {
      name: 'partitionCustom',
      contract: 'Sends each record to the subtask that a function picks for its key.',
      run: ({ numbers$ }) => numbers$.pipe(partitionCustom(2, (key) => (key > 3 ? 1 : 0), 0)),
    },
    {
      name: 'rescale',
      contract: 'Changes the number of subtasks, and wires each to its neighbours only.',
      topic: 'partitioning.md#how-rescale-wires-subtasks',
      run: ({ numbers$ }) => numbers$.pipe(rebalance(4), rescale(2)),
    },
    {
      name: 'perSubtask',
      contract: 'Passes each subtask through an operator.',
      topic: 'partitioning.md#working-with-subtasks',
      run: ({ numbers$ }) => numbers$.pipe(rebalance(2), perSubtask(toArray())),
    },
    {
      name: 'gather',
      contract: 'Merges subtasks into one stream, with the least of their watermarks.',
      topic: 'partitioning.md#working-with-subtasks',
      run: ({ numbers$ }) => numbers$.pipe(rebalance(2), perSubtask(toArray()), gather()),
    },
  ],
};
