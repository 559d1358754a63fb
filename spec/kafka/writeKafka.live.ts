import { EMPTY, lastValueFrom, NEVER, of, startWith, take, toArray, type Observable } from 'rxjs';
import { assignTimestamps, fromCollection } from 'rxjs-datastream';
import { readKafka, writeKafka, type KafkaMessage } from 'rxjs-datastream/kafka';
import { afterAll, expect, inject, it } from 'vitest';
import { freeAddresses } from './Broker';
import { Topics } from './Topics';

const topics = new Topics(inject('broker').address);
afterAll(() => topics.close());

const all = <T>(source: Observable<T>) => lastValueFrom(source.pipe(toArray()));
const failure = (code: string, text: string) => ({ code, message: expect.stringContaining(text) });
const messagesOf = (where: { brokers: string[]; topic: string }) =>
  all(readKafka<KafkaMessage>({ ...where, bounded: true, deserialize: (message) => message }));

it("has written all on completion, in order, to the partitions of Java's producer", async () => {
  const where = await topics.create(5);
  const rows = Array.from({ length: 20_000 }, (_, n) => ({ n, id: `clé-${n % 101}` }));
  expect(await all(fromCollection(rows).pipe(writeKafka({ ...where, key: 'id' })))).toEqual(rows);
  const seen = await topics.readWithJava(where.topic);
  expect(seen.filter(({ partition, partitionOfKey }) => partition !== partitionOfKey)).toEqual([]);
  const byKey = (a: { id: string }, b: { id: string }) => a.id.localeCompare(b.id);
  expect(seen.map(({ value }) => value).sort(byKey)).toEqual(rows.sort(byKey));
});

it('spreads messages that have no key', async () => {
  const where = await topics.create(2);
  await all(of('a', 'b', 'c', '').pipe(writeKafka({ ...where, format: 'string' })));
  const seen = (await messagesOf(where)).map((m) => `${m.partition} ${m.key} ${m.value}`);
  expect(seen.sort()).toEqual(['0 null a', '0 null c', '1 null ', '1 null b']);
});

it('writes bytes, headers and tombstones, and copies a buffer that is reused', async () => {
  const where = await topics.create();
  const buffer = new Uint8Array(1);
  const serialize = (n: number) => ({ key: buffer.fill(n), value: null, headers: { n: `${n}` } });
  await all(of(1, 2).pipe(writeKafka({ ...where, serialize })));
  expect(await messagesOf(where)).toMatchObject(
    [1, 2].map((n) => ({ key: Buffer.of(n), value: null, headers: { n: Buffer.from(`${n}`) } })),
  );
});

it('stamps messages with event time, unless told not to or it is before 1970', async () => {
  const where = await topics.create();
  const before = Date.now();
  const timed = of(-5, 1000, 7, 2 ** 33).pipe(assignTimestamps((time) => time));
  await all(timed.pipe(writeKafka(where)));
  await all(timed.pipe(writeKafka({ ...where, eventTime: false })));
  const times = (await messagesOf(where)).map(({ timestamp: t }) => (t >= before ? 'now' : t));
  expect(times).toEqual(['now', 1000, 7, 2 ** 33, 'now', 'now', 'now', 'now']);
});

it('pauses a source while its buffer is full', async () => {
  const where = await topics.create();
  let pulled = 0;
  function* rows() {
    while (pulled < 100) yield 'x'.repeat(100) + pulled++;
  }
  const done = all(fromCollection(rows()).pipe(writeKafka({ ...where, maxBufferedBytes: 1000 })));
  expect(pulled).toBeLessThan(10);
  await done;
  expect(await messagesOf(where)).toHaveLength(100);
});

it('still writes what it has passed on when the subscriber leaves', async () => {
  const where = await topics.create();
  await all(NEVER.pipe(startWith(1, 2, 3), writeKafka(where), take(2)));
  await expect.poll(() => all(readKafka({ ...where, bounded: true }))).toEqual([1, 2]);
});

it('refuses a record that it cannot write', async () => {
  const where = await topics.create();
  const write = (record: unknown, options = {}) =>
    expect(all(of(record).pipe(writeKafka({ ...where, ...options })))).rejects;
  await write({ n: 1n }).toMatchObject(failure('INVALID_RECORD', 'no JSON form'));
  await write(undefined).toMatchObject(failure('INVALID_RECORD', 'no JSON form'));
  await write(1, { format: 'string' }).toMatchObject(failure('INVALID_RECORD', 'takes strings'));
  await write({ id: null }, { key: 'id' }).toMatchObject({ code: 'INVALID_KEY' });
  await write(1, { serialize: String }).toMatchObject(failure('INVALID_RESULT', '{ value'));
  const large = 'x'.repeat(2e6);
  await write(large).toMatchObject(failure('LIMIT_EXCEEDED', 'maxMessageBytes'));
  await write(large, { maxMessageBytes: 3e6 }).toMatchObject(failure('SINK_FAILED', 'too large'));
  await write(1, { delivery: 'exactlyOnce' }).toMatchObject({ code: 'INVALID_ARGUMENT' });
  expect(await messagesOf(where)).toEqual([]);
});

it('names an unknown topic or a broker that is down, even with nothing to write', async () => {
  const write = (brokers: string[]) =>
    expect(all(EMPTY.pipe(writeKafka({ brokers, topic: 'nowhere', timeout: '2s' })))).rejects;
  await write(topics.brokers).toMatchObject(failure('SINK_FAILED', 'the topic does not exist'));
  await write(await freeAddresses(1)).toMatchObject(failure('SINK_FAILED', 'refused'));
});
