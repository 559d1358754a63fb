import { fileURLToPath } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { from } from 'rxjs';
import { assignTimestamps } from 'rxjs-datastream';
import { beforeAll, expect, it } from 'vitest';
import { byShop, sales, windowTotals } from '../../runners/workers/sales';
import { collect } from '../../support/collect';
import { buildSite } from '../support/buildSite';
import { launchChromium } from '../support/launchChromium';
import { openPage } from '../support/openPage';

let browser: Browser;
let url: string;

beforeAll(async () => {
  const site = await buildSite(fileURLToPath(new URL('site', import.meta.url)));
  const server = await site.serve();
  [browser, url] = [await launchChromium(), server.url];
  return async () => {
    await browser.close();
    await server.close();
    await site.remove();
  };
});

const timed = from(sales(5000)).pipe(assignTimestamps('time', { maxOutOfOrderness: 20 }));
const expected = byShop(collect(windowTotals(timed)));

/** Loads the page, and gives its results or its error once no worker is left. */
async function outcomeOf(page: Page, query: string) {
  await page.goto(`${url}?${query}`);
  const text = await page.locator('output:not(:empty)').textContent();
  await expect.poll(() => page.workers()).toEqual([]);
  return JSON.parse(text!);
}

it.each(['windowTotals', 'slowToStart'])('gives the results of one thread: %s', async (worker) => {
  const { page, problems } = await openPage(browser);
  expect(byShop(await outcomeOf(page, `run=whole&worker=${worker}`))).toEqual(expected);
  expect(problems).toEqual([]);
});

it('resumes with more workers after a reload', async () => {
  const { page, problems } = await openPage(browser);
  const first = await outcomeOf(page, 'run=firstPart&worker=windowTotals&count=2');
  const second = await outcomeOf(page, 'run=secondPart&worker=windowTotals&count=3');
  expect(byShop([...first, ...second])).toEqual(expected);
  expect(problems).toEqual([]);
});

it('brings back an error with its stack', async () => {
  const { page } = await openPage(browser);
  expect(await outcomeOf(page, 'run=endless&worker=throws')).toEqual({
    name: 'RangeError',
    message: 'rejected',
    stack: expect.stringMatching(/reject .*worker/),
  });
});

it.each([
  ['crashes', 'crashed: Uncaught RangeError: rejected'],
  ['closes', 'was closed while its subtask ran'],
  ['is missing', 'could not be loaded'],
])('fails for a worker that %s', async (worker, what) => {
  const { page } = await openPage(browser);
  expect(await outcomeOf(page, `run=endless&worker=${worker}`)).toMatchObject({
    code: 'WORKER_FAILED',
    message: expect.stringContaining(what),
  });
});

it('names a value that cannot be sent', async () => {
  const { page } = await openPage(browser);
  const { message } = await outcomeOf(page, 'run=unsendable&worker=windowTotals');
  expect(message).toMatch(/HTMLBodyElement cannot be sent between threads, at record\.element/);
});
