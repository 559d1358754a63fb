import { describe, expect, it } from 'vitest';
import { expectedFigures, week } from './model';
import { useDashboard } from './useDashboard';

const { open } = useDashboard();

describe('the replay', () => {
  it('ends on the figures of a brute-force computation', async () => {
    const dashboard = await open();
    await dashboard.choose('Speed', '24 h');
    await expect.poll(dashboard.status).toBe('Finished');
    await expect.poll(() => dashboard.figures()).toEqual(expectedFigures(week.length, 6, 6));
  });

  it('has the right figures wherever it is paused, and then goes on', async () => {
    const dashboard = await open();
    await expect.poll(dashboard.records).toBeGreaterThan(30);
    const records = await dashboard.pause();
    expect(await dashboard.status()).toBe('Paused');
    await expect.poll(() => dashboard.figures()).toEqual(expectedFigures(records, 6, 6));

    await dashboard.press('Play');
    await expect.poll(dashboard.records).toBeGreaterThan(records);
  });

  it('keeps its place, and recomputes, for each window size and disorder', async () => {
    const dashboard = await open();
    await dashboard.press('Pause');
    await dashboard.seek(1100);
    for (const size of [3, 6, 12]) {
      for (const disorder of [0, 6, 24, 48]) {
        await dashboard.choose('Window size', `${size} h`);
        await dashboard.choose('Allowed disorder', `${disorder} h`);
        await expect.poll(() => dashboard.figures()).toEqual(expectedFigures(1100, size, disorder));
      }
    }
  });

  it('draws no empty panels between two positions', async () => {
    const dashboard = await open();
    await dashboard.pause();
    await dashboard.seek(300);
    await expect.poll(dashboard.records).toBe(300);
    const shown = await dashboard.page.locator('#records').evaluateHandle((figure) => {
      const texts: (string | null)[] = [];
      new MutationObserver(() => texts.push(figure.textContent)).observe(figure, {
        childList: true,
      });
      return texts;
    });
    await dashboard.seek(600);
    await expect.poll(() => shown.jsonValue()).toEqual(['600']);
  });

  it('can be worked by keyboard alone', async () => {
    const dashboard = await open();
    await expect.poll(dashboard.status).toBe('Replaying');
    const keys = 'Tab Tab ArrowRight Tab ArrowLeft Tab Tab Space Tab End ArrowLeft Tab Tab Enter';
    for (const key of keys.split(' ')) await dashboard.page.keyboard.press(key);
    await expect.poll(() => dashboard.figures()).toEqual(expectedFigures(week.length - 1, 12, 0));
    expect(await dashboard.page.isVisible('#progress pre')).toBe(true);
  });
});
