import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, inject, it, onTestFinished } from 'vitest';
import { parsePage } from '../support/docs/markdown';
import { temporaryFolder } from './temporaryFolder';
import { Topics } from './Topics';

it('runs the job in docs/kafka.md', async () => {
  const topics = new Topics(inject('broker').address);
  onTestFinished(() => topics.close());
  await Promise.all([topics.create(1, 'orders'), topics.create(1, 'totals')]);
  const order = (time: number, shop: string, amount: number) => {
    return { time, value: JSON.stringify({ shop, amount }) };
  };
  const orders = [order(1, 'a', 2), order(2, 'b', 3), order(3, 'a', 4), order(65_000, 'a', 9)];
  await topics.send('orders', orders);

  const [{ code }] = parsePage(readFileSync('docs/kafka.md', 'utf8')).programs;
  const file = resolve('target/kafka-docs.ts');
  mkdirSync('target', { recursive: true });
  writeFileSync(file, code);
  const job = (await import(file)).startTotals(topics.brokers, temporaryFolder());

  await expect
    .poll(() => topics.read('totals'))
    .toMatchObject([
      { key: 'a', window: { start: 0, end: 60_000 }, value: 6 },
      { key: 'b', window: { start: 0, end: 60_000 }, value: 3 },
    ]);
  job.cancel();
  await job.done;
});
