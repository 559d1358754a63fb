import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { buildSite } from '../../browser/support/buildSite';
import { launchChromium } from '../../browser/support/launchChromium';
import { measureStress, type Measurement } from './measure';

const PAGE = 'examples/dashboard/README.md';
const FIGURES = /(?<=<!-- figures:start -->)[^]*(?=<!-- figures:end -->)/;

const { write } = parseArgs({ options: { write: { type: 'boolean' } } }).values;

const browser = await launchChromium();
const site = await buildSite('examples/dashboard');
const server = await site.serve();
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
  await page.goto(server.url);
  const figures = await tidy(describe(await measureStress(page)));
  console.log(figures);
  if (write) {
    const text = readFileSync(PAGE, 'utf8').replace(FIGURES, () => `\n\n${figures}\n`);
    writeFileSync(PAGE, await tidy(text));
  }
} finally {
  await Promise.all([browser.close(), server.close(), site.remove()]);
}

function describe({ frames, heaps, recordsPerSecond, busy }: Measurement): string {
  const sorted = frames.toSorted((a, b) => a - b);
  const frame = (rank: number) => `${sorted[Math.ceil(rank * sorted.length) - 1].toFixed(1)} ms`;
  const slow = frames.filter((millis) => millis > 20).length;
  return [
    `${new Date().toISOString().slice(0, 10)}, Chromium ${browser.version()}, ${cpus()[0].model},`,
    `${availableParallelism()} cores, load average ${loadavg()[0].toFixed(1)}.`,
    '',
    '| Figure | Measured | Aim |',
    '| - | - | - |',
    `| Records a second | ${Math.round(recordsPerSecond).toLocaleString('en')} | 100,000 |`,
    `| Frame, median | ${frame(0.5)} | |`,
    `| Frame, 95th percentile | ${frame(0.95)} | Under 20 ms |`,
    `| Frame, 99th percentile | ${frame(0.99)} | |`,
    `| Frames over 20 ms | ${slow} of ${frames.length.toLocaleString('en')} | |`,
    `| Main thread busy | ${Math.round(100 * busy)}% | |`,
    `| Heap, MB | ${heaps.map((bytes) => (bytes / 1e6).toFixed(1)).join(', ')} | Flat |`,
  ].join('\n');
}

async function tidy(markdown: string): Promise<string> {
  return format(markdown, { ...(await resolveConfig(PAGE)), filepath: PAGE });
}
