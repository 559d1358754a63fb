import { join } from 'node:path';
import { agg, aggregate, keyBy, map, tumbling, window } from 'rxjs-datastream';
import { readKafka, writeKafka } from 'rxjs-datastream/kafka';
import { readJsonLines, readTextFile, writeAsText } from 'rxjs-datastream/node';
import { asJob, writeTo, type Sale } from './support';

export function streams(folder: string) {
  const brokers = [process.env.BROKER!];
  const topic = process.env.TOPIC!;
  const totals$ = readKafka<Sale>({
    brokers,
    topic: 'sales',
    bounded: true,
    maxOutOfOrderness: '6s',
  }).pipe(
    keyBy('shop'),
    window(tumbling('10s')),
    aggregate(agg.sum('amount')),
    writeKafka({ brokers, topic, key: 'key', transactionalId: topic }),
    writeTo(folder, 'totals'),
  );
  let line = 0;
  const numbered$ = readTextFile(join(folder, 'texts')).pipe(
    map((text) => `${++line} ${text}`),
    writeAsText(join(folder, 'out', 'numbered')),
  );
  const values$ = readJsonLines(join(folder, '_values.jsonl')).pipe(writeTo(folder, 'values'));
  return [totals$, numbered$, values$];
}

export default asJob(streams);
