import { fileURLToPath } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { beforeAll, expect, it } from 'vitest';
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

const expectStatus = (page: Page, status: string) =>
  expect.poll(() => page.textContent('#status')).toBe(status);

it('resumes from the last checkpoint after each reload', async () => {
  const { page, problems } = await openPage(browser);
  for (const run of [1, 2, 3, 4, 5]) {
    await page.goto(url);
    await expectStatus(page, 'running');
    await page.click('#add');
    await page.click('#save');
    await expectStatus(page, `saved ${run}`);
    await page.click('#add');
    expect(await page.textContent('#total')).toBe(String(run + 1));
  }
  expect(problems).toEqual([]);
});

it('refuses a second tab until the first is closed', async () => {
  const { page: first } = await openPage(browser);
  await first.goto(url);
  await expectStatus(first, 'running');
  const second = await first.context().newPage();
  await second.goto(url);
  await expectStatus(second, 'CHECKPOINT_LOCKED');
  await first.close();
  await second.reload();
  await expectStatus(second, 'running');
});
