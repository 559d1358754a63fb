// The job that crash.live.ts kills. It tells its parent of the first record that it reads.
import { addSink, agg, aggregate, execute, keyBy, sum, tumbling, window } from 'rxjs-datastream';
import { readKafka, writeKafka } from 'rxjs-datastream/kafka';
import { fileStorage } from 'rxjs-datastream/node';

const [broker, folder] = process.argv.slice(2);
const brokers = [broker];
let hasRead = false;

const sales = () => readKafka<{ shop: string; amount: number }>({ brokers, topic: 'sales' });
const to = (topic: string) => ({ brokers, topic, transactionalId: topic });

const running$ = sales().pipe(
  addSink(() => void (hasRead ||= process.send!('reading'))),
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

process.once('disconnect', () => process.exit(1));
await execute([running$, windows$], { checkpoints: { storage: fileStorage(folder), interval: 50 } })
  .done;
