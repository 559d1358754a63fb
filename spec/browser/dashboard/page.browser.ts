import { readFileSync } from 'node:fs';
import type { Route } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { week, type Row } from './model';
import { ROOT, useDashboard } from './useDashboard';

const DATA = '**/earthquakes*.json';
const { open } = useDashboard();

function openWith(rows: readonly Row[]) {
  const json = { features: rows.map((properties) => ({ properties })) };
  return open({ beforeLoad: (page) => page.route(DATA, (route) => route.fulfill({ json })) });
}

describe('the page', () => {
  it('shows markup in a place name as text', async () => {
    const place = '<b>Bold</b> & <img src=x>';
    const at = (time: number) => ({ time, updated: 0, mag: 6, place, net: 'ci' });
    const dashboard = await openWith([1e9, 1e9, 1e9, 0].map(at));
    for (const table of ['strongest', 'swarms', 'alerts', 'late'] as const) {
      await expect.poll(async () => (await dashboard.figures())[table][0]?.[1]).toBe(place);
    }
    expect(await dashboard.page.locator('main b, main img').count()).toBe(0);
  });

  it('runs under a policy that forbids eval, inline code and HTML strings', async () => {
    const dashboard = await open({ mayLog: /TrustedHTML/ });
    const policy = (await dashboard.page.reload())!.headers()['content-security-policy'];
    expect(policy).toContain("default-src 'none'; script-src 'self';");
    expect(policy).not.toContain('unsafe');
    await expect.poll(dashboard.records).toBeGreaterThan(0);
    const setHtml = dashboard.page.evaluate(() => (document.body.innerHTML = ''));
    await expect(setHtml).rejects.toThrow('TrustedHTML');
  });

  it('says that it is loading, then that it failed, and tries again on request', async () => {
    const held: Route[] = [];
    const dashboard = await open({
      beforeLoad: (page) => page.route(DATA, (route) => void held.push(route), { times: 1 }),
      mayLog: /503/,
    });
    await expect.poll(() => held.length).toBe(1);
    expect(await dashboard.status()).toMatch(/^Loading/);
    await held[0].fulfill({ status: 503 });
    await expect.poll(dashboard.status).toBe('The earthquakes did not load (HTTP 503).');
    await dashboard.press('Try again');
    await expect.poll(dashboard.records).toBeGreaterThan(0);
  });

  it('says so when the data is empty', async () => {
    const dashboard = await openWith([]);
    await expect.poll(dashboard.status).toBe('The data has no earthquakes');
    expect(await dashboard.page.locator('.empty:visible').count()).toBe(5);
  });

  it('fails visibly on a record that has no time', async () => {
    const dashboard = await openWith([{ ...week[0], time: null as never }]);
    await expect.poll(dashboard.status).toMatch(/^assignTimestamps/);
  });

  it('shows under each panel the source of its pipeline', async () => {
    const { page } = await open();
    for (const id of ['progress', 'counts', 'strongest', 'swarms', 'alerts', 'late']) {
      const source = readFileSync(`${ROOT}/pipelines/${id}.ts`, 'utf8');
      const afterImports = source.slice(source.indexOf('\n\n')).trim();
      expect(await page.textContent(`#${id} pre`)).toBe(afterImports);
    }
  });

  it('draws the chart anew in the colours of each scheme', async () => {
    const dashboard = await open();
    await dashboard.seek(week.length);
    const hasColour = (rgb: string) =>
      dashboard.page.locator('canvas').evaluate((canvas: HTMLCanvasElement, rgb) => {
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d')!;
        copy.drawImage(canvas, 0, 0);
        const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
        return data.join().includes(`${rgb},255`);
      }, rgb);
    await expect.poll(() => hasColour('31,111,208')).toBe(true);
    await dashboard.page.emulateMedia({ colorScheme: 'dark' });
    await expect.poll(() => hasColour('98,168,255')).toBe(true);
  });

  it('fits a phone, with its pipelines open', async () => {
    const dashboard = await open({ context: { viewport: { width: 320, height: 640 } } });
    await dashboard.seek(1100);
    for (const summary of await dashboard.page.locator('summary').all()) await summary.click();
    expect(await dashboard.page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });
});
