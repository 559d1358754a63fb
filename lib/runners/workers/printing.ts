// A Node worker hands what it prints to its parent bit by bit, and loses the rest when terminated.

/** The parent may never read, if it made the worker with `stdout: true`. */
const PATIENCE_MILLIS = 2000;

interface Output {
  readonly writableLength: number;
  write(text: string, onWritten: () => void): unknown;
}

/** Resolves when the parent has all that was printed. Gives `undefined` if it has that already. */
export function pendingPrints(): Promise<void> | undefined {
  const { process } = globalThis as { process?: { stdout?: Output; stderr?: Output } };
  const outputs = [process?.stdout, process?.stderr].filter((each) => each?.writableLength);
  if (outputs.length === 0) return undefined;
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MILLIS);
    const writes = outputs.map((each) => new Promise<void>((done) => each!.write('', done)));
    void Promise.all(writes).then(() => (clearTimeout(timer), resolve()));
  });
}
