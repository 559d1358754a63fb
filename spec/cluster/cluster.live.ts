import { mkdirSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { Broker } from '../kafka/Broker';
import { Topics } from '../kafka/Topics';
import { Cluster } from './Cluster';
import * as operators from './jobs/operators';
import { sale } from './jobs/support';
import * as windows from './jobs/windows';
import { Run, type Child, type Outputs } from './Run';

interface Vertex {
  readonly id: string;
  readonly name: string;
  readonly parallelism: number;
  readonly metrics: Record<string, number>;
}

let cluster: Cluster;
beforeAll(async () => {
  cluster = await Cluster.launch();
  return () => cluster.dispose();
});
afterAll(() => void vi.unstubAllEnvs());

const onCluster = (name: string) => new Run(name, { address: cluster.address });

async function vertexOf(run: Run, name: string): Promise<Vertex> {
  const vertices: Vertex[] = (await run.ask()).vertices;
  return vertices.find((vertex) => vertex.name.includes(name))!;
}

/** Runs a third of the job to a completed checkpoint, and resolves while the next third flows. */
async function midway(run: Run, total: number, output: string, restarts = 0): Promise<void> {
  run.allow(total / 3);
  await run.submit({ restarts });
  await run.untilWritten(output);
  run.allow((2 * total) / 3);
  const completed = async () => (await run.ask('/checkpoints')).counts.completed;
  await expect.poll(completed).toBeGreaterThan(await completed());
}

function expectSame(actual: Outputs, expected: Outputs): void {
  expect(Object.keys(actual)).toEqual(Object.keys(expected));
  for (const [name, lines] of Object.entries(expected)) {
    expect(lines, name).not.toEqual([]);
    expect.soft(actual[name], name).toEqual(lines);
  }
}

describe('a job of two windowed stages', () => {
  it("gives the results of one process, and shows in Flink's metrics", async () => {
    const run = onCluster('windows');
    await run.submit();
    await run.job.done;
    const expected = await Run.inProcess('windows');
    expectSame(run.outputs(), expected);

    const [source, shops, regions] = await Promise.all(
      ['addSource, assignTimestamps', "aggregate 'shops', map", "aggregate 'regions'"].map((name) =>
        vertexOf(run, name),
      ),
    );
    expect([source, shops, regions].map(({ parallelism }) => parallelism)).toEqual([1, 2, 2]);
    const counts = expected.regions.map((line) => JSON.parse(line).value.count);
    // Each result of the first stage is in five windows of the second.
    const shopResults = counts.reduce((a, b) => a + b) / 5;
    expect([source, shops, regions].map(({ metrics }) => metrics)).toMatchObject([
      { 'write-records': windows.SALES },
      { 'read-records': windows.SALES, 'write-records': shopResults },
      { 'read-records': shopResults },
    ]);
  });

  async function expectRecovery(crash: (child: Child) => unknown, cause: RegExp): Promise<void> {
    const run = onCluster('windows');
    await midway(run, windows.SALES, 'regions', 5);
    const { counts } = await run.ask('/checkpoints');
    expect(counts.completed).toBeGreaterThan(0);
    const children = run.children();
    expect(new Set(children.map(({ taskManager }) => taskManager)).size).toBe(2);

    await crash(children.at(-1)!);
    const restored = async () => (await run.ask('/checkpoints')).latest.restored?.id ?? 0;
    await expect.poll(restored).toBeGreaterThanOrEqual(counts.completed);
    run.allow(Infinity);
    await run.job.done;
    expect(JSON.stringify((await run.ask('/exceptions')).exceptionHistory)).toMatch(cause);
    expectSame(run.outputs(), await Run.inProcess('windows'));
  }

  it('is exact after a Node child is killed', () =>
    expectRecovery(({ pid }) => process.kill(pid, 'SIGKILL'), /lost its Node process/));

  it('is exact after a TaskManager is killed', async () => {
    const kill = ({ taskManager }: Child) => cluster.killTaskManager(taskManager);
    await expectRecovery(kill, /RemoteTransportException|TaskManager|TaskExecutor/);
    await cluster.replenish();
  });

  it('resumes from savepoints at parallelisms 2, 1 and 3', async () => {
    const run = onCluster('windows');
    const stop = () => run.job.savepoint(join(run.folder, 'savepoints'), { stop: true });
    await midway(run, windows.SALES, 'regions');
    const first = await stop();
    await run.job.done;

    run.allow(windows.SALES - 1000);
    await run.submit({ savepoint: first, parallelism: 1 });
    await run.untilWritten('regions', run.outputs().regions.length);
    const second = await stop();
    await run.job.done;

    run.allow(Infinity);
    await run.submit({ savepoint: second, parallelism: 3 });
    await run.job.done;
    expect(await vertexOf(run, 'regions')).toMatchObject({ parallelism: 3 });
    expectSame(run.outputs(), await Run.inProcess('windows'));
  });
});

it('gives the results of one process for each family of operators, across a rescaling', async () => {
  const run = onCluster('operators');
  await midway(run, operators.SALES, 'rolling');
  // Flink fails a savepoint that it starts while a task is finishing.
  await expect.poll(() => vertexOf(run, 'fromCollection')).toMatchObject({ status: 'FINISHED' });
  run.allow(operators.SALES - 100);
  const savepoint = await run.job.savepoint(join(run.folder, 'savepoints'), { stop: true });
  await run.job.done;
  run.allow(Infinity);
  await run.submit({ savepoint, parallelism: 3, env: { PARTITIONS: '3' } });
  await run.job.done;
  expectSame(run.outputs(), await Run.inProcess('operators'));
});

it('keeps an idle input and a followed folder across a restart, and can be cancelled', async () => {
  const run = onCluster('quietInput');
  const incoming = join(run.folder, 'incoming');
  const deliver = (name: string): void => {
    writeFileSync(join(incoming, '.draft'), `"${name}"\n`);
    renameSync(join(incoming, '.draft'), join(incoming, name));
  };
  mkdirSync(incoming);
  deliver('first');
  run.allow(1000);
  await run.submit({ restarts: 5 });
  await run.untilWritten('counts', 9);
  await run.untilWritten('followed');
  for (const { pid } of run.children()) process.kill(pid, 'SIGKILL');
  await expect.poll(async () => (await run.ask('/checkpoints')).counts.restored).toBeGreaterThan(0);
  run.allow(2000);
  deliver('second');
  await run.untilWritten('counts', 19);
  await expect.poll(() => run.outputs().followed).toEqual(['"first"', '"second"']);

  await run.job.cancel();
  await run.job.done;
  expect((await run.ask()).state).toBe('CANCELED');
  await expect(run.job.savepoint(run.folder)).rejects.toThrow('the job has ended');
});

it('brings an error in user code to the submitter, with its JavaScript stack', async () => {
  const run = onCluster('failing');
  await run.submit();
  await expect(run.job.done).rejects.toMatchObject({
    code: 'CLUSTER_FAILED',
    message: expect.stringMatching(
      /'sum, map' threw RangeError: the total of sale \d+ is too large\n +at .*audit.*failing\.ts:5:/,
    ),
  });
});

it('says so if the TaskManagers have no Node', async () => {
  const run = onCluster('windows');
  await run.submit({ node: join(run.folder, 'node') });
  await expect(run.job.done).rejects.toThrow('Install Node 20 or later on each TaskManager');
});

describe('with a Kafka broker', () => {
  let broker: Broker;
  let topics: Topics;
  beforeAll(async () => {
    broker = await Broker.launch();
    topics = new Topics(broker.address);
    return () => topics.close().finally(() => broker.dispose());
  });

  /** Committed or not. */
  async function countStored(name: string): Promise<number> {
    const partitions = [0, 1, 2].map((partitionIndex) => ({ partitionIndex, timestamp: -1n }));
    const [topic] = await topics.admin.listOffsets({
      topics: [{ name, partitions }],
      isolationLevel: 0,
    });
    return topic.partitions.reduce((sum, { offset }) => sum + Number(offset), 0);
  }

  it("reads and writes files and Kafka with Flink's connectors", async () => {
    for (const topic of ['sales', 'here', 'there']) await topics.create(3, topic);
    // Uneven, so that the readers finish at different times.
    const messages = Array.from({ length: 20_000 }, (_, id) => sale(id)).map((each) => {
      return { value: JSON.stringify(each), time: each.time, partition: Math.min(each.id % 20, 2) };
    });
    await topics.send('sales', messages);
    const writeInput = ({ folder }: Run): void => {
      writeFileSync(join(folder, '_values.jsonl'), '\uFEFF{"a":[1,null]}\n\n"é"\r\nnull\n0');
      mkdirSync(join(folder, 'texts/within'), { recursive: true });
      for (const name of ['.hidden', 'within/a'])
        writeFileSync(join(folder, 'texts', name), 'unread');
      ['b', 'c', 'a'].forEach((name, age) => {
        writeFileSync(join(folder, 'texts', name), `${name} one\n\n${name} 二\n`);
        utimesSync(join(folder, 'texts', name), age + 1, age + 1);
      });
    };

    const run = onCluster('connectors');
    writeInput(run);
    await run.submit({ env: { BROKER: broker.address, TOPIC: 'there' } });
    await run.job.done;
    vi.stubEnv('BROKER', broker.address).stubEnv('TOPIC', 'here');
    expectSame(run.outputs(), await Run.inProcess('connectors', writeInput));

    const contents = async (topic: string) =>
      (await topics.readWithJava(topic)).map((message) => JSON.stringify(message)).sort();
    const [there, here] = await Promise.all(['there', 'here'].map(contents));
    expect(there).toHaveLength(run.outputs().totals.length);
    expect(there).toEqual(here);
  });

  it('writes each message once, and keeps processing time, when a TaskManager is killed', async () => {
    const run = onCluster('clocked');
    await topics.create(3, 'ids');
    run.allow(1000);
    await run.submit({ restarts: 5, env: { BROKER: broker.address } });
    await run.untilWritten('counts');
    const stored = () => countStored('ids');
    await expect.poll(stored).toBeGreaterThanOrEqual(1000);

    // The source takes two seconds over these, so the crash finds a transaction open.
    run.allow(11_000);
    await expect.poll(stored).toBeGreaterThan(2000);
    await cluster.killTaskManager(run.children().at(-1)!.taskManager);
    const total = (output: string) => run.outputs()[output].reduce((sum, line) => sum + +line, 0);
    await expect.poll(() => [total('counts'), total('timers')]).toEqual([11_000, 11_000]);
    expect((await run.ask('/checkpoints')).counts.restored).toBeGreaterThan(0);
    const ids = async () => ((await topics.read('ids')) as number[]).sort((a, b) => a - b);
    await expect.poll(ids).toEqual(Array.from({ length: 11_000 }, (_, id) => id));
  });
});
