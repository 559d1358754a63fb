import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { buildSite, type Site } from '../support/buildSite';
import { launchChromium } from '../support/launchChromium';
import { openPage } from '../support/openPage';
import { DashboardPage } from './DashboardPage';

export const ROOT = 'examples/dashboard';

interface OpenOptions {
  /** In place of a server of the built page that lasts for the test. */
  readonly url?: string;
  readonly context?: BrowserContextOptions;
  readonly beforeLoad?: (page: Page) => unknown;
  /** The only problems that the console may show by the end of the test. */
  readonly mayLog?: RegExp;
}

/** Builds the dashboard and starts a browser, for the tests of one file. */
export function useDashboard() {
  let site: Site;
  let browser: Browser;
  beforeAll(async () => {
    site = await buildSite(ROOT);
    browser = await launchChromium();
  });
  afterAll(() => Promise.all([site?.remove(), browser?.close()]));

  async function serve(port?: number) {
    const server = await site.serve(port);
    onTestFinished(server.close);
    return server;
  }

  async function open({ url, context, beforeLoad, mayLog }: OpenOptions = {}) {
    url ??= (await serve()).url;
    const { page, problems } = await openPage(browser, context);
    onTestFinished(() => expect(problems.filter((text) => !mayLog?.test(text))).toEqual([]));
    await beforeLoad?.(page);
    await page.goto(url);
    return new DashboardPage(page);
  }

  return { serve, open };
}
