import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Starts the browser that `CHROMIUM_PATH` names, or else the first that is on `PATH`. */
export function launchChromium(): Promise<Browser> {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath = process.env.CHROMIUM_PATH || candidates.find((path) => existsSync(path));
  if (!executablePath) {
    throw new Error(`None of ${NAMES.join(', ')} is on PATH. Install one, or set CHROMIUM_PATH.`);
  }
  // Playwright turns off background networking, updates and sync itself.
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}
