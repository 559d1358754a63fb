import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { firstValueFrom, lastValueFrom, take, tap, toArray, type Observable } from 'rxjs';
import { addSink, toStreamElements } from 'rxjs-datastream';
import { readKafka } from 'rxjs-datastream/kafka';
import { afterAll, describe, expect, inject, it, onTestFinished } from 'vitest';
import { ACCOUNT, freeAddresses } from './Broker';
import { Topics } from './Topics';

const topics = new Topics(inject('broker').address);
afterAll(() => topics.close());

const all = <T>(source: Observable<T>) => lastValueFrom(source.pipe(toArray()));
const range = (length: number) => Array.from({ length }, (_, index) => index);
const json = (...values: unknown[]) => values.map((value) => ({ value: JSON.stringify(value) }));
const at = (partition: number, time: number) => ({ partition, time, value: String(time) });
const failure = (code: string, text: string) => ({ code, message: expect.stringContaining(text) });

async function filled(messages: Parameters<Topics['send']>[1], partitions = 1) {
  const where = await topics.create(partitions);
  await topics.send(where.topic, messages);
  return { ...where, bounded: true };
}

/** What an endless source has sent so far: records as they are, and signals as text. */
function watch(source: Observable<unknown>) {
  const seen: unknown[] = [];
  const subscription = source.pipe(toStreamElements()).subscribe({
    next: (element) => {
      if (element.kind === 'record') seen.push(element.value);
      else seen.push(element.kind === 'watermark' ? `w${element.timestamp}` : element.kind);
    },
    error: (error) => seen.push(error),
  });
  onTestFinished(() => subscription.unsubscribe());
  return seen;
}

describe('messages', () => {
  it('reads JSON or text, anew for each subscriber', async () => {
    const where = await filled(json({ a: 'é' }, null, 3));
    const source = readKafka(where);
    expect(await all(source)).toEqual([{ a: 'é' }, null, 3]);
    expect(await all(source)).toEqual([{ a: 'é' }, null, 3]);
    expect(await all(readKafka({ ...where, format: 'string' }))).toEqual([
      '{"a":"é"}',
      'null',
      '3',
    ]);
  });

  it('reads several topics, compressed or empty', async () => {
    const [plain, zipped, empty] = [await filled(json(1)), await filled([]), await filled([], 2)];
    await topics.send(zipped.topic, json(2, 3), 'gzip');
    const topic = [plain.topic, zipped.topic, empty.topic];
    expect((await all(readKafka({ ...plain, topic }))).sort()).toEqual([1, 2, 3]);
    expect(await all(readKafka(empty))).toEqual([]);
  });

  it.each([
    ['{oops', 'is not JSON: "{oops"'],
    [undefined, 'has no value'],
  ])('says where %s is, which deserialize can skip', async (value, fault) => {
    const where = await filled([...json(1), { value }, ...json(3)]);
    await expect(all(readKafka(where))).rejects.toMatchObject(
      failure('INVALID_RECORD', `offset 1 of partition 0 of ${where.topic} ${fault}`),
    );
    const deserialize = ({ offset }: { offset: number }) => (offset === 1 ? undefined : offset);
    expect(await all(readKafka({ ...where, deserialize }))).toEqual([0, 2]);
  });

  it('passes on what deserialize throws', async () => {
    const error = new Error('mine');
    const deserialize = () => {
      throw error;
    };
    await expect(all(readKafka({ ...(await filled(json(1))), deserialize }))).rejects.toBe(error);
  });

  it('leaves out aborted transactions, even long ones, and stops before an open one', async () => {
    const where = await filled([]);
    const begin = topics.transactor(where.topic);
    const large = json('x'.repeat(400_000));
    await (await begin(json('no'))).abort();
    await (await begin(json('one'))).commit();
    await (await begin(json('no'), large, large, large)).abort();
    await (await begin(json('two'))).commit();
    const open = await begin(json('three'));
    expect(await all(readKafka(where))).toEqual(['one', 'two']);
    await open.commit();
    await expect.poll(() => all(readKafka(where))).toEqual(['one', 'two', 'three']);
  });
});

describe('positions', () => {
  it('starts from a time, or from the end', async () => {
    const where = await filled([at(0, 10), at(0, 20), at(0, 30), at(1, 5)], 2);
    expect(await all(readKafka({ ...where, startFrom: new Date(20) }))).toEqual([20, 30]);
    expect(await all(readKafka({ ...where, startFrom: 'latest' }))).toEqual([]);
  });

  it('waits for a slow sink, and when bounded ignores what came meanwhile', async () => {
    const where = await filled(json(...range(3000)));
    let [read, lead] = [0, 0];
    const slow = addSink<number>(async (value) => {
      if (value === 0) await topics.send(where.topic, json(-1));
      lead = Math.max(lead, read - value);
    });
    const source = readKafka({ ...where, deserialize: ({ value }) => (read++, Number(value)) });
    expect(await all(source.pipe(slow))).toEqual(range(3000));
    expect(lead).toBe(1);
  });

  it('stops at once and closes its connections when the subscriber leaves', async () => {
    const where = await filled(json(...range(100)));
    const sockets = () => process.getActiveResourcesInfo().filter((r) => r === 'TCPSocketWrap');
    const before = sockets().length;
    let [read, during] = [0, 0];
    const source = readKafka({ ...where, bounded: false, deserialize: () => ++read });
    await all(
      source.pipe(
        tap(() => (during = sockets().length)),
        take(3),
      ),
    );
    expect(read).toBe(3);
    expect(during).toBeGreaterThan(before);
    await expect.poll(() => sockets().length).toBeLessThanOrEqual(before);
  });

  it('reads a partition that is added later from its start', async () => {
    const { topic, brokers } = await filled([at(0, 1)]);
    const seen = watch(readKafka({ topic, brokers, discoveryInterval: 100 }));
    await expect.poll(() => seen).toContain(1);
    await topics.admin.createPartitions({ topics: [{ name: topic, count: 2, assignments: null }] });
    await topics.send(topic, [at(1, 2)]);
    await expect.poll(() => seen).toEqual([1, 'w0', 2]);
  });
});

describe('event time', () => {
  it('has the least watermark of the partitions', async () => {
    const { topic, brokers } = await filled([at(0, 100), at(0, 200)], 2);
    const seen = watch(readKafka({ topic, brokers, maxOutOfOrderness: 9 }));
    await expect.poll(() => seen).toEqual([100, 200]);
    await topics.send(topic, [at(1, 50), at(1, 40), at(1, 300)]);
    await expect.poll(() => seen).toEqual([100, 200, 50, 'w40', 40, 300, 'w190']);
  });

  it('takes the time from a field', async () => {
    const where = await filled(json({ at: '1970-01-01T00:00:01Z' }));
    const source = readKafka<{ at: string }>({ ...where, timestamp: 'at' });
    expect(await firstValueFrom(source.pipe(toStreamElements()))).toMatchObject({
      timestamp: 1000,
    });
  });

  it("takes the broker's time if the topic says so", async () => {
    const where = await topics.create(1, undefined, { 'message.timestamp.type': 'LogAppendTime' });
    const before = Date.now();
    await topics.send(where.topic, [at(0, 1)]);
    const times = readKafka({ ...where, deserialize: ({ timestamp }) => timestamp });
    expect(await firstValueFrom(times)).toBeGreaterThanOrEqual(before);
  });

  it('goes on without an idle partition, and waits for it again once it wakes', async () => {
    const { topic, brokers } = await filled([at(0, 100)], 2);
    let now = 0;
    const scheduler = { now: () => now, schedule: () => expect.unreachable() };
    const seen = watch(readKafka({ topic, brokers, idleTimeout: 10, scheduler }));
    await expect.poll(() => seen).toEqual([100]);
    now = 5;
    await topics.send(topic, [at(0, 200)]);
    await expect.poll(() => seen).toEqual([100, 200]);
    now = 10;
    await expect.poll(() => seen).toEqual([100, 200, 'w199']);
    now = 15;
    await expect.poll(() => seen.slice(3)).toEqual(['idle']);
    await topics.send(topic, [at(0, 900), at(1, 300)]);
    await expect.poll(() => seen.at(-1)).toBe('w299');
  });
});

describe('connections', () => {
  it('names an unknown topic', async () => {
    const source = readKafka({ brokers: topics.brokers, topic: 'nowhere', timeout: '2s' });
    await expect(all(source)).rejects.toMatchObject(
      failure('SOURCE_FAILED', `nowhere at ${topics.brokers}: the topic does not exist`),
    );
  });

  it('names a broker that is down, unless another answers', async () => {
    const brokers = await freeAddresses(1);
    const where = await filled(json(1));
    await expect(all(readKafka({ ...where, brokers }))).rejects.toMatchObject(
      failure('SOURCE_FAILED', `${brokers}: the connection was refused`),
    );
    expect(await all(readKafka({ ...where, brokers: [...brokers, ...where.brokers] }))).toEqual([
      1,
    ]);
  });

  it('gives up on a port that never answers', async () => {
    const server = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const brokers = [`127.0.0.1:${(server.address() as AddressInfo).port}`];
    await expect(all(readKafka({ brokers, topic: 'any', timeout: '1s' }))).rejects.toMatchObject(
      failure('SOURCE_FAILED', 'timed out'),
    );
  });

  it('signs in with SASL, and reports a wrong password', async () => {
    const where = { ...(await filled(json(1))), brokers: [inject('broker').saslAddress] };
    expect(await all(readKafka({ ...where, sasl: ACCOUNT }))).toEqual([1]);
    const mistyped = readKafka({ ...where, sasl: { ...ACCOUNT, password: 'typo' } });
    await expect(all(mistyped)).rejects.toMatchObject(failure('SOURCE_FAILED', 'password'));
  });
});
