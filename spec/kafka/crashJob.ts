// The job that crash.live.ts kills. It tells its parent once it has committed some output.
import { addSink, agg, aggregate, execute, keyBy, sum, tumbling, window } from 'rxjs-datastream';
import { readKafka, writeKafka } from 'rxjs-datastream/kafka';
import { fileStorage } from 'rxjs-datastream/node';

const [broker, folder] = process.argv.slice(2);
const brokers = [broker];
let [read, readAtLastCommit, diesAfterCommit] = [0, 0, false];

const sales = () => readKafka<{ shop: string; amount: number }>({ brokers, topic: 'sales' });
const to = (topic: string) => ({ brokers, topic, transactionalId: topic });

const running$ = sales().pipe(
  addSink(() => void read++),
  keyBy('shop'),
  sum('amount'),
  writeKafka({ ...to('running'), key: 'shop' }),
);
const windows$ = sales().pipe(
  keyBy('shop'),
  window(tumbling(1000)),
  aggregate(agg.sum('amount')),
  writeKafka({ ...to('windows'), key: 'key' }),
);

let hasOutput = false;
function onCheckpoint(): void {
  // What was read before the previous commit ended is in this checkpoint at the latest.
  if (hasOutput) process.send!('committed');
  if (hasOutput && diesAfterCommit) process.kill(process.pid, 'SIGKILL');
  hasOutput = read > readAtLastCommit;
  readAtLastCommit = read;
}

process.on('message', () => (diesAfterCommit = true)).once('disconnect', () => process.exit(1));
const checkpoints = { storage: fileStorage(folder), interval: 50, onCheckpoint };
await execute([running$, windows$], { checkpoints }).done;
