import { identity, pipe, Subject, type OperatorFunction } from 'rxjs';
import { assignTimestamps, keyBy, reduce, sum, tumbling, window } from 'rxjs-datastream';
import { checkpointed, execute, fromCollection, memoryStorage } from 'rxjs-datastream';
import type { CheckpointStorage } from 'rxjs-datastream';
import type { NodeContender, Row, Suite } from '../Suite';
import { drain } from '../workloads/drain';
import { lastingJob } from '../workloads/lastingJob';
import { onReadings } from '../workloads/onReadings';
import { addReadings, keyCode, keyNames, WINDOW, type Reading } from '../workloads/readings';
import { temporaryFiles } from '../workloads/temporaryFiles';

const MANY_KEYS = 100_000;

type Summing = OperatorFunction<Reading, Reading>;

const byKey = keyBy((r: Reading) => r.key);
const rolling: Summing = pipe(byKey, reduce(addReadings));
const windowed: Summing = (source) =>
  source.pipe(assignTimestamps('time'), byKey, window(tumbling(WINDOW)), sum('value'));

/** Each run is one checkpoint of a job that holds a sum for each key. */
function oneCheckpoint(summing: Summing, createStorage: () => CheckpointStorage): NodeContender {
  return {
    records: MANY_KEYS,
    prepare() {
      const source = new Subject<Reading>();
      const checkpoints = { storage: createStorage(), interval: Infinity, keep: 1 };
      const job = execute(source.pipe(summing), { checkpoints });
      for (const key of keyNames(MANY_KEYS)) source.next({ key, time: 0, value: 1 });
      return { run: (checksum) => job.checkpoint().then(() => checksum.add(0, 1)) };
    },
  };
}

function rowsOf(name: string, summing: Summing): Row[] {
  const through = (last: () => Summing) =>
    onReadings((input, checksum) =>
      drain(fromCollection(input).pipe(summing, last()), ({ key, value }) =>
        checksum.add(keyCode(key), value),
      ),
    );
  return [
    {
      name: `checkpoint-pause-${name}`,
      description:
        'One checkpoint of 100,000 keys. In memory all of it is the pause, which aims at 100 ms. ' +
        'To a file it includes encoding and syncing.',
      contenders: {
        memory: oneCheckpoint(summing, memoryStorage),
        file: oneCheckpoint(summing, temporaryFiles),
      },
      comparisons: [{ of: 'file', against: 'memory', per: 'run' }],
    },
    {
      name: `checkpoint-throughput-${name}`,
      description: 'What a job of 1,000 keys pays between checkpoints, and for its last one.',
      contenders: {
        checkpointed: through(() => checkpointed({ storage: memoryStorage(), interval: '10s' })),
        plain: through(() => identity),
      },
      comparisons: [{ of: 'checkpointed', against: 'plain', aim: 0.9 }],
    },
  ];
}

const periodic: Row = {
  name: 'checkpoint-interval',
  description:
    'A tumbling sum of 100,000 keys that writes a checkpoint to files every 10 s. ' +
    'A run repeats the input for 21 s, and its time is the mean of those passes.',
  contenders: {
    checkpointed: lastingJob(MANY_KEYS, 'checkpointed'),
    plain: lastingJob(MANY_KEYS, 'plain'),
  },
  comparisons: [{ of: 'checkpointed', against: 'plain', aim: 0.9 }],
};

export default {
  title: 'Checkpoints',
  rows: [...rowsOf('reduce', rolling), ...rowsOf('tumbling', windowed), periodic],
} satisfies Suite;
