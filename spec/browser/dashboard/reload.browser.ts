import { describe, expect, it } from 'vitest';
import { loopedWeek } from '../../../examples/dashboard/data/loopedWeek';
import type { Quake } from '../../../examples/dashboard/data/Quake';
import { DashboardPage } from './DashboardPage';
import { expectedFigures, week } from './model';
import { nextCheckpoint, storedCheckpoints } from './storedCheckpoints';
import { useDashboard } from './useDashboard';

const RESUMED = /^Resumed from a checkpoint/;
const { serve, open } = useDashboard();

async function expectFigures(dashboard: DashboardPage, count: number, size = 6, disorder = 6) {
  await expect.poll(() => dashboard.figures()).toEqual(expectedFigures(count, size, disorder));
}

/** Plays to a position that only a checkpoint knows, and pauses there. */
async function playAWhile(dashboard: DashboardPage): Promise<number> {
  await dashboard.seek(900);
  await expect.poll(dashboard.records).toBeGreaterThan(920);
  const records = await dashboard.pause();
  await nextCheckpoint(dashboard.page);
  return records;
}

describe('a reload of the replay', () => {
  it('ends on the figures and the chart of an unbroken run', async () => {
    const unbroken = await open();
    await unbroken.choose('Speed', '24 h');
    const dashboard = await open();
    for (const records of [100, 400, 700]) {
      await dashboard.choose('Speed', '24 h');
      await expect.poll(dashboard.records).toBeGreaterThan(records);
      await dashboard.choose('Speed', '2 h');
      await nextCheckpoint(dashboard.page);
      await dashboard.page.reload();
      await expect.poll(dashboard.notice).toMatch(RESUMED);
      expect(await dashboard.status()).toBe('Replaying');
    }
    await dashboard.choose('Speed', '24 h');
    for (const each of [unbroken, dashboard]) {
      await expect.poll(each.status).toBe('Finished');
      await expectFigures(each, week.length);
    }
    expect(await dashboard.chart()).toBe(await unbroken.chart());
  });

  it('shows every panel and setting as it was, before any new record', async () => {
    const dashboard = await open();
    await dashboard.choose('Window size', '12 h');
    await dashboard.choose('Allowed disorder', '24 h');
    const records = await playAWhile(dashboard);
    await dashboard.choose('Speed', '15 min');
    const chart = await dashboard.chart();

    await dashboard.page.reload();
    await expectFigures(dashboard, records, 12, 24);
    expect(await dashboard.notice()).toMatch(RESUMED);
    expect(await dashboard.status()).toBe('Paused');
    expect(await dashboard.choices()).toEqual(['Replay', '12 h', '24 h', '15 min']);
    expect(await dashboard.page.getByRole('slider').inputValue()).toBe(String(records));
    await expect.poll(dashboard.chart).toBe(chart);

    await dashboard.choose('Window size', '3 h');
    await expectFigures(dashboard, records, 3, 24);
  });

  it('saves when the page is hidden, without waiting for the interval', async () => {
    const dashboard = await open({ beforeLoad: (page) => page.clock.install() });
    await expect.poll(dashboard.records).toBeGreaterThan(0);
    const { page } = dashboard;
    await nextCheckpoint(page);
    await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 5000);
    const newest = async () => Math.max(...(await storedCheckpoints(page)));
    const before = await newest();
    // With the clock stopped, at most one checkpoint can still be under way.
    for (const more of [1, 2]) {
      await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
      await expect.poll(newest).toBeGreaterThanOrEqual(before + more);
    }
  });

  it('keeps a finished replay finished, until the visitor starts over', async () => {
    const dashboard = await open();
    await dashboard.press('Pause');
    await dashboard.seek(week.length);
    await expect.poll(dashboard.status).toBe('Finished');
    await dashboard.page.reload();
    await expect.poll(dashboard.status).toBe('Finished');
    await expectFigures(dashboard, week.length);
    expect(await dashboard.notice()).toMatch(RESUMED);

    await dashboard.press('Start over');
    await expect.poll(dashboard.records).toBe(0);
    await nextCheckpoint(dashboard.page);
    await dashboard.page.reload();
    await expect.poll(dashboard.status).toBe('Paused');
    // The status comes two frames before the first figures.
    await expect.poll(dashboard.records).not.toBeNaN();
    expect(await dashboard.records()).toBe(0);
    await dashboard.press('Play');
    await expect.poll(dashboard.records).toBeGreaterThan(30);
    await expectFigures(dashboard, await dashboard.pause());
  });

  it('keeps a change that was made just before it', async () => {
    const dashboard = await open();
    const records = await playAWhile(dashboard);
    await dashboard.choose('Window size', '3 h');
    await dashboard.choose('Allowed disorder', '48 h');
    await dashboard.page.reload();
    await expectFigures(dashboard, records, 3, 48);
  });
});

describe('a checkpoint that cannot be used', () => {
  it.each([
    ['add an operator', /^The checkpoint was for other settings or another version/],
    ['damage', /^The checkpoint was damaged/],
  ] as const)('is reported and replaced: %s', async (change, notice) => {
    const dashboard = await open();
    await dashboard.seek(week.length);
    await expect.poll(dashboard.status).toBe('Finished');
    await storedCheckpoints(dashboard.page, change);
    await dashboard.page.reload();
    await expect.poll(dashboard.notice).toMatch(notice);
    await expect.poll(dashboard.status).toBe('Finished');
    await expectFigures(dashboard, week.length);
    await dashboard.page.reload();
    await expect.poll(dashboard.notice).toMatch(RESUMED);
  });

  it('is not mixed with another allowed disorder, which no operator would notice', async () => {
    const dashboard = await open();
    await playAWhile(dashboard);
    await dashboard.page.evaluate(() => {
      const preferences = JSON.parse(sessionStorage.earthquakes);
      sessionStorage.earthquakes = JSON.stringify({ ...preferences, disorder: 48 });
    });
    await dashboard.page.reload();
    await expect.poll(dashboard.notice).toMatch(/other settings/);
    await expectFigures(dashboard, 900, 6, 48);
  });

  it.each(['{', 'null', '{"source":"gone","size":5,"position":"x"}'])(
    'leaves the defaults when the saved settings are %s',
    async (text) => {
      const dashboard = await open({
        beforeLoad: (page) => page.addInitScript((text) => (localStorage.earthquakes = text), text),
      });
      await expect.poll(dashboard.status).toBe('Replaying');
      expect(await dashboard.choices()).toEqual(['Replay', '6 h', '6 h', '2 h']);
    },
  );
});

describe('a tab that cannot save', () => {
  it('runs beside the first tab, and leaves its checkpoint and settings alone', async () => {
    const first = await open();
    const records = await playAWhile(first);
    const second = new DashboardPage(await first.page.context().newPage());
    await second.page.goto(first.page.url());
    await expect.poll(second.notice).toMatch(/^Not saved: another tab/);
    await second.press('Start over');
    await expect.poll(second.records).toBe(0);
    await second.choose('Window size', '3 h');
    await second.seek(300);
    await expectFigures(second, 300, 3);

    await first.page.reload();
    await expectFigures(first, records);
    expect(await first.notice()).toMatch(RESUMED);
  });

  it('takes over once the first tab is closed', async () => {
    const first = await open();
    const records = await playAWhile(first);
    const second = new DashboardPage(await first.page.context().newPage());
    await second.page.goto(first.page.url());
    await expect.poll(second.notice).toMatch(/^Not saved: another tab/);
    await first.page.close();
    await second.page.reload();
    await expectFigures(second, records);
    expect(await second.notice()).toMatch(RESUMED);
  });

  it('runs where all storage is blocked', async () => {
    const block = () => {
      for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
        Object.defineProperty(window, name, {
          get() {
            throw new DOMException('Access is denied.', 'SecurityError');
          },
        });
      }
    };
    const dashboard = await open({ beforeLoad: (page) => page.addInitScript(block) });
    await expect.poll(dashboard.notice).toMatch(/^Not saved: .* \(SecurityError\)/);
    await dashboard.press('Pause');
    await dashboard.seek(700);
    await expectFigures(dashboard, 700);
  });

  it('keeps its place when the storage fills up', async () => {
    const dashboard = await open();
    const records = await playAWhile(dashboard);
    await dashboard.page.evaluate(() => {
      IDBObjectStore.prototype.add = () => {
        throw new DOMException('The disk is full.', 'QuotaExceededError');
      };
    });
    await expect.poll(dashboard.notice).toMatch(/^Not saved: .* \(QuotaExceededError\)/);
    await expectFigures(dashboard, records);
    await dashboard.press('Play');
    await expect.poll(dashboard.records).toBeGreaterThan(records);
  });
});

describe('a reload of the other sources', () => {
  it('counts each record of the live feed once, while its server remembers them', async () => {
    const server = await serve();
    const dashboard = await open({ url: server.url, mayLog: /WebSocket connection .* failed/ });
    const received: number[] = [];
    dashboard.page.on('websocket', (socket) =>
      socket.on('framereceived', ({ payload }) => {
        received.push(...(JSON.parse(String(payload)) as Quake[]).map(({ updated }) => updated));
      }),
    );
    await dashboard.choose('Source', 'Live feed');
    await expect.poll(dashboard.status).toBe('Live');
    await nextCheckpoint(dashboard.page);
    await dashboard.page.reload();
    await expect.poll(dashboard.notice).toMatch(/^Resumed .* A WebSocket cannot replay/);
    await expect.poll(dashboard.status).toBe('Live');
    const before = received.length;
    await expect.poll(() => received.length).toBeGreaterThan(before);

    await server.close();
    const published = () => loopedWeek(week as never, received[0] - 1, received.at(-1)!).length;
    await expect.poll(async () => (await dashboard.records()) - published()).toBe(0);
  });

  it('says that live records are missing after a longer absence', async () => {
    // A fake clock that comes after the load cannot cancel the real timers that are running.
    const dashboard = await open({ beforeLoad: (page) => page.clock.install() });
    await dashboard.choose('Source', 'Live feed');
    await expect.poll(dashboard.status).toBe('Live');
    await nextCheckpoint(dashboard.page);
    await dashboard.page.clock.setSystemTime(Date.now() + 600_000);
    await dashboard.page.reload();
    await expect.poll(dashboard.status).toBe('Live, but records are missing from a gap');
  });

  it('keeps the stress mode chosen, which takes no checkpoints', async () => {
    const dashboard = await open();
    await expect.poll(dashboard.status).toBe('Replaying');
    await dashboard.choose('Source', 'Stress');
    await expect.poll(dashboard.status).toBe('Generating');
    const ids = await storedCheckpoints(dashboard.page);
    await dashboard.page.reload();
    await expect.poll(dashboard.records).toBeGreaterThan(200_000);
    expect(await dashboard.notice()).toMatch(/^Made-up records are not saved/);
    expect(await storedCheckpoints(dashboard.page)).toEqual(ids);
  });
});
