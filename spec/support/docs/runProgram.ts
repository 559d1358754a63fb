import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { format } from 'node:util';
import { config } from 'rxjs';
import { vi } from 'vitest';

/** The kinds of pending work that keep a Node process running. */
const KEEPS_ALIVE = /^(Timeout|Immediate|FSREQ.*|FILEHANDLECLOSEREQ|TCP.*|GETADDRINFOREQWRAP)$/;
const PATIENCE_MS = 20_000;

/** Adds what `console.log` prints to `lines`, until the returned function is called. */
export function captureLog(lines: string[]): () => void {
  const log = vi.spyOn(console, 'log').mockImplementation((...values) => {
    lines.push(`${format(...values)}\n`);
  });
  return () => log.mockRestore();
}

/**
 * Runs a module in this process and gives what it printed. Like Node, it waits for the timers and
 * I/O that the module started, and fails on an error that no subscriber handled.
 */
export async function runProgram(file: string): Promise<string> {
  const inProgram = new AsyncLocalStorage<true>();
  const pending = new Map<number, { hasRef?(): boolean }>();
  const hook = createHook({
    init(id, kind, _trigger, resource) {
      if (inProgram.getStore() && KEEPS_ALIVE.test(kind)) pending.set(id, resource);
    },
    destroy: (id) => pending.delete(id),
  }).enable();
  const isRunning = () => [...pending.values()].some((work) => work.hasRef?.() ?? true);

  const lines: string[] = [];
  const errors: unknown[] = [];
  const stopCapture = captureLog(lines);
  const { onUnhandledError } = config;
  config.onUnhandledError = (error) => errors.push(error);
  try {
    await inProgram.run(true, () => import(file));
    const deadline = Date.now() + PATIENCE_MS;
    do {
      if (Date.now() > deadline) throw new Error('The program leaves a timer or a socket open.');
      await sleep(1);
    } while (isRunning());
  } finally {
    config.onUnhandledError = onUnhandledError;
    stopCapture();
    hook.disable();
    inProgram.disable();
  }
  if (errors.length > 0) throw errors[0];
  return lines.join('');
}
