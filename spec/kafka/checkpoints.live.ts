import { cpSync } from 'node:fs';
import type { Observable } from 'rxjs';
import {
  addSink,
  execute,
  fromCollection,
  gather,
  perSubtask,
  rebalance,
  record,
  toStreamElements,
  watermark,
  type StreamElement,
} from 'rxjs-datastream';
import { readKafka, writeKafka, type WriteKafkaOptions } from 'rxjs-datastream/kafka';
import { fileStorage } from 'rxjs-datastream/node';
import { afterAll, expect, inject, it } from 'vitest';
import { temporaryFolder } from './temporaryFolder';
import { Topics } from './Topics';

const topics = new Topics(inject('broker').address);
afterAll(() => topics.close());

const failure = (code: string, text: string) => ({ code, message: expect.stringContaining(text) });
const run = (stream: Observable<unknown>, folder: string) =>
  execute([stream], { checkpoints: { storage: fileStorage(folder), interval: '1h' } });

/** A job that copies numbers from one new topic to another, and takes checkpoints on demand. */
async function copier(options: Partial<WriteKafkaOptions<number>> = {}, bounded = false) {
  const [input, output] = [await topics.create(), await topics.create()];
  const send = (...values: number[]) =>
    topics.send(
      input.topic,
      values.map((value) => ({ value: String(value) })),
    );
  const ownFolder = temporaryFolder();
  const start = (folder = ownFolder) => {
    const seen: number[] = [];
    const stream = readKafka<number>({ ...input, bounded }).pipe(
      writeKafka({ ...output, transactionalId: output.topic, ...options }),
      addSink((value) => void seen.push(value)),
    );
    const job = run(stream, folder);
    // A test that expects a failure looks at `done` later.
    job.done.catch(() => {});
    const hasSeen = (...values: number[]) => expect.poll(() => seen).toEqual(values);
    const stop = async () => {
      await job.checkpoint();
      job.cancel();
      await job.done;
    };
    return { job, hasSeen, stop };
  };
  const pass = async (...values: number[]) => {
    await send(...values);
    const { hasSeen, stop } = start();
    await hasSeen(...values);
    await stop();
  };
  const holds = (...values: number[]) =>
    expect.poll(() => topics.read(output.topic)).toEqual(values);
  return { input, output, folder: ownFolder, send, start, pass, holds };
}

it('shows output only after a checkpoint, and goes on from there', async () => {
  const { send, start, pass, holds } = await copier();
  await send(1, 2);
  const first = start();
  await first.hasSeen(1, 2);
  await holds();
  await first.job.checkpoint();
  await holds(1, 2);
  await first.stop();
  await pass(3);
  await holds(1, 2, 3);
});

it('commits the last output of a bounded job, and adds nothing when run again', async () => {
  const serialize = (n: number) => ({ value: Buffer.from(String(n)), headers: { a: null } });
  const { send, start, holds } = await copier({ serialize }, true);
  await send(1, 2);
  await start().job.done;
  await holds(1, 2);
  await send(3);
  await start().job.done;
  await holds(1, 2);
});

it('sends from the checkpoint what a fenced job could not commit', async () => {
  const serialize = (n: number) => ({ value: Buffer.from(String(n)) });
  const { output, send, start, holds } = await copier({ serialize });
  const first = start();
  await first.job.checkpoint();
  await send(1, 2);
  await first.hasSeen(1, 2);
  const nothing = readKafka({ ...output, bounded: true });
  const rival = nothing.pipe(writeKafka({ ...output, transactionalId: output.topic }));
  await run(rival, temporaryFolder()).done;
  await expect(first.job.checkpoint()).rejects.toMatchObject(failure('SINK_FAILED', 'taken over'));
  await expect(first.job.done).rejects.toMatchObject({ code: 'SINK_FAILED' });
  await holds();

  const second = start();
  await holds(1, 2);
  await second.hasSeen();
  await second.stop();
});

it('refuses to repeat output, from an older checkpoint or from none', async () => {
  const { folder, start, pass, holds } = await copier();
  const older = temporaryFolder();
  await pass(1);
  cpSync(folder, older, { recursive: true });
  await pass(2);
  await expect(start(older).job.done).rejects.toMatchObject(
    failure('SINK_FAILED', 'the checkpoint knows of 1'),
  );
  await expect(start(temporaryFolder()).job.done).rejects.toMatchObject(
    failure('SINK_FAILED', 'there is no checkpoint'),
  );
  await pass(3);
  await holds(1, 2, 3);
});

it('does not guess when the marker is gone, and goes on once it is set', async () => {
  const { output, start, pass, holds } = await copier();
  const groupId = `${output.topic}.written`;
  await pass(1, 2);
  await holds(1, 2);
  await expect.poll(() => topics.admin.deleteGroups({ groups: [groupId] })).toBeUndefined();
  await expect(start().job.done).rejects.toMatchObject(failure('SINK_FAILED', 'partition 0 to 2'));
  await topics.admin.alterConsumerGroupOffsets({
    groupId,
    topics: [{ name: output.topic, partitionOffsets: [{ partition: 0, offset: 2n }] }],
  });
  await pass(3);
  await holds(1, 2, 3);
});

it('pauses the source from a full buffer until the next checkpoint', async () => {
  const { send, start, holds } = await copier({ maxBufferedBytes: 100 });
  await send(1, 2, 3);
  const { job, hasSeen, stop } = start();
  await hasSeen(1, 2);
  await job.checkpoint();
  await hasSeen(1, 2, 3);
  await stop();
  await holds(1, 2, 3);
});

it('gives each subtask a transactional id of its own', async () => {
  const output = await topics.create();
  const sink = writeKafka<number>({ ...output, transactionalId: output.topic });
  const stream = fromCollection([1, 2, 3]).pipe(rebalance(2), perSubtask(sink), gather());
  await run(stream, temporaryFolder()).done;
  await expect.poll(async () => (await topics.read(output.topic)).sort()).toEqual([1, 2, 3]);
});

it('needs a transactionalId, or leave to write before checkpoints', async () => {
  const unnamed = await copier({ transactionalId: undefined });
  await expect(unnamed.start().job.done).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  const { send, start, holds } = await copier({ delivery: 'atLeastOnce' });
  await send(1);
  const { stop } = start();
  await holds(1);
  await stop();
});

it("keeps each partition's watermark", async () => {
  const [input, folder] = [await topics.create(2), temporaryFolder()];
  const watermarksAfter = async (partition: number, time: number) => {
    await topics.send(input.topic, [{ partition, time, value: '0' }]);
    const seen: StreamElement<unknown>[] = [];
    const job = run(
      readKafka(input).pipe(
        toStreamElements(),
        addSink((e) => void seen.push(e)),
      ),
      folder,
    );
    await expect.poll(() => seen).toContainEqual(record(0, time));
    job.cancel();
    await job.done;
    return seen.filter(({ kind }) => kind === 'watermark');
  };
  expect(await watermarksAfter(0, 100)).toEqual([]);
  expect(await watermarksAfter(1, 50)).toEqual([watermark(49)]);
  expect(await watermarksAfter(1, 200)).toEqual([watermark(99)]);
});

it('fails if messages were removed before it read them', async () => {
  const { input, send, start, pass } = await copier();
  await pass(1);
  await send(2, 3, 4);
  await topics.removeBefore(input.topic, 3);
  await expect(start().job.done).rejects.toMatchObject(
    failure('SOURCE_FAILED', `offsets 1 to 2 of partition 0 of ${input.topic} were removed`),
  );
});

it('fails if the topic is another of the same name', async () => {
  const { input, start, pass } = await copier();
  await pass(1);
  await topics.admin.deleteTopics({ topics: [input.topic] });
  await topics.create(1, input.topic);
  await expect(start().job.done).rejects.toMatchObject(failure('SOURCE_FAILED', 'deleted'));
});
