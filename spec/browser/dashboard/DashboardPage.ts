import type { Page } from 'playwright-core';
import type { Figures } from './model';

/** The dashboard as a visitor works it. */
export class DashboardPage {
  constructor(readonly page: Page) {}

  async choose(group: string, option: string): Promise<void> {
    const choices = this.page.getByRole('group', { name: group });
    await choices.getByRole('radio', { name: option, exact: true }).check();
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole('button', { name }).click();
  }

  async seek(records: number): Promise<void> {
    await this.page.getByRole('slider').fill(String(records));
  }

  readonly status = () => this.page.getByRole('status').textContent();

  readonly notice = () => this.page.textContent('#notice');

  /** The labels of the options that are chosen. */
  readonly choices = () => this.page.locator('label:has(:checked)').allTextContents();

  /** Pauses the replay, and gives its position once that has been drawn. */
  async pause(): Promise<number> {
    await this.press('Pause');
    await this.page.evaluate(async () => {
      for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
    });
    return this.records();
  }

  /** The chart's pixels. */
  readonly chart = () =>
    this.page.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

  readonly records = async () =>
    Number((await this.page.textContent('#records'))!.replaceAll(',', ''));

  async figures(): Promise<Figures> {
    const text = async (id: string) => (await this.page.textContent(`#${id}`))!;
    const rows = (id: string) =>
      this.page
        .locator(`#${id} tbody tr`)
        .evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent!)));
    return {
      records: await text('records'),
      clock: await text('clock'),
      watermark: await text('watermark'),
      lateCount: await text('late-count'),
      legend: (await rows('legend')).map(([, count]) => count),
      strongest: await rows('strongest'),
      swarms: await rows('swarms'),
      alerts: await rows('alerts'),
      late: await rows('late'),
    };
  }
}
