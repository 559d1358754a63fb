import * as rx from 'rxjs';
import {
  broadcast,
  gather,
  partitionByKey,
  partitionCustom,
  perSubtask,
  rebalance,
  rescale,
  shuffle,
  type Subtask,
} from 'rxjs-datastream';
import { bad, type Family, type Reading } from '../Family';

const labelled = rx.pipe(
  perSubtask((subtask: Subtask<Reading>) => subtask.pipe(rx.map((r) => [subtask.index, r]))),
  gather(),
);
const three = rebalance<Reading>(3);

export default {
  operators: {
    rebalance: {
      pipelines: {
        gathered: () => rx.pipe(three, labelled),
        merged: () => rx.pipe(three, rx.mergeAll()),
      },
      badArguments: [() => rebalance(0), () => rebalance(1.5), () => rebalance(1e9)],
    },
    shuffle: {
      pipelines: { seeded: () => rx.pipe(shuffle<Reading>(3, { seed: 1 }), labelled) },
      badArguments: [() => shuffle(NaN), () => shuffle(2, { seed: bad('1') })],
    },
    broadcast: {
      pipelines: { gathered: () => rx.pipe(broadcast<Reading>(2), labelled) },
      badArguments: [() => broadcast(bad(undefined))],
    },
    partitionByKey: {
      pipelines: {
        'by function': (call) =>
          rx.pipe(
            partitionByKey(3, (r: Reading) => call(r.id)),
            labelled,
          ),
      },
      badArguments: [() => partitionByKey<Reading>(0, 'id'), () => partitionByKey(2, bad({}))],
    },
    partitionCustom: {
      pipelines: {
        'by function': (call) => (source) =>
          source.pipe(
            partitionCustom(3, (key, n) => call(key % n), 'value'),
            labelled,
          ),
      },
      badArguments: [() => partitionCustom(2, bad(1), rx.identity)],
    },
    rescale: {
      pipelines: {
        up: () => rx.pipe(three, rescale(5), labelled),
        down: () => rx.pipe(three, rescale(2), labelled),
      },
      badArguments: [() => rescale(-1)],
    },
    perSubtask: {
      pipelines: {
        'with state': (call) =>
          rx.pipe(
            three,
            perSubtask(rx.scan((sum, r: Reading) => call(sum + r.value), 0)),
            gather(),
          ),
      },
      badArguments: [() => perSubtask(bad(undefined))],
    },
    gather: { pipelines: { 'of three': () => rx.pipe(three, gather()) }, badArguments: [] },
  },
} satisfies Family;
