import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { Broker } from './Broker';
import { temporaryFolder } from './temporaryFolder';
import { Topics } from './Topics';

const PARTITIONS = 3;
const seed = Number(process.env.SEED ?? 1);
const lifetimes = fc.sample(fc.noBias(fc.integer({ min: 100, max: 900 })), { seed, numRuns: 5 });

/** A shop stays in one partition, so the order of its sales is known. */
const saleAt = (time: number) => ({
  time,
  partition: time % PARTITIONS,
  sale: { shop: `shop ${time % 12}`, amount: 1 + (time % 7) },
});

it('gives exact output though the job is killed 5 times and the broker once', async () => {
  const broker = await Broker.launch();
  onTestFinished(() => broker.dispose());
  const topics = new Topics(broker.address);
  onTestFinished(() => topics.close());
  for (const name of ['sales', 'running', 'windows']) await topics.create(PARTITIONS, name);
  const folder = temporaryFolder();

  const sales: ReturnType<typeof saleAt>[] = [];
  const sell = (count: number) => {
    const added = Array.from({ length: count }, (_, index) => saleAt(sales.length + index));
    sales.push(...added);
    return topics.send(
      'sales',
      added.map((each) => ({ ...each, value: JSON.stringify(each.sale) })),
    );
  };
  const sellFor = async (millis: number) => {
    for (const end = Date.now() + millis; Date.now() < end; await sleep(10)) await sell(100);
  };
  const startJob = async () => {
    await sell(100);
    const job = fork('spec/kafka/crashJob.ts', [broker.address, folder], {
      execArgv: ['--import', 'tsx'],
    });
    onTestFinished(() => void job.kill('SIGKILL'));
    const exit = once(job, 'exit');
    expect(await Promise.race([once(job, 'message'), exit])).toContain('committed');
    return async (when: 'now' | 'after a commit') => {
      if (when === 'now') job.kill('SIGKILL');
      else job.send('die');
      while (when !== 'now' && (job.signalCode ?? job.exitCode) === null) await sellFor(10);
      expect(await exit).toEqual([null, 'SIGKILL']);
    };
  };
  const hasCaughtUp = () =>
    expect.poll(async () => (await topics.read('running')).length).toBe(sales.length);

  for (const [life, millis] of lifetimes.entries()) {
    const killJob = await startJob();
    if (life === 2) {
      await sellFor(millis);
      await broker.kill();
      await broker.start();
      await hasCaughtUp();
    }
    await sellFor(millis);
    // A random moment is nearly always within a commit, so the gap after one gets its own kills.
    await killJob(life % 2 === 0 ? 'now' : 'after a commit');
  }

  const killJob = await startJob();
  // Fills the last window, and begins the next in each partition.
  await sell(1000 - (sales.length % 1000) + PARTITIONS);
  const { running, windows } = expectedOf(sales);
  await hasCaughtUp();
  await expect.poll(async () => (await topics.read('windows')).length).toBe(windows.length);
  await killJob('now');

  const seen = async (topic: string) => (await topics.readWithJava(topic)).map((m) => m.value);
  expect(sortBy('shop', await seen('running'))).toEqual(sortBy('shop', running));
  expect(sortBy('key', await seen('windows'))).toMatchObject(sortBy('key', windows));
}, 170_000);

function expectedOf(sales: readonly ReturnType<typeof saleAt>[]) {
  const totals = new Map<string, number>();
  const windows = new Map<string, { key: string; window: { start: number }; value: number }>();
  const running = sales.map(({ time, sale: { shop, amount } }) => {
    const start = time - (time % 1000);
    const value = (windows.get(`${shop} ${start}`)?.value ?? 0) + amount;
    if (start + 1000 < sales.length) {
      windows.set(`${shop} ${start}`, { key: shop, window: { start }, value });
    }
    totals.set(shop, (totals.get(shop) ?? 0) + amount);
    return { shop, amount: totals.get(shop) };
  });
  return { running, windows: [...windows.values()] };
}

/** Stable, so the order within each key is still checked. */
function sortBy<Field extends string>(field: Field, rows: readonly Record<Field, string>[]) {
  return rows.toSorted((a, b) => a[field].localeCompare(b[field]));
}
