import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';

const TIMEOUT_SECONDS = 90;

/** A child process that answers each line with a line of JSON. */
export class ContenderProcess {
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly answers: AsyncIterator<string>;
  private readonly closed: Promise<unknown>;
  private failure = 'ended without an answer';

  constructor(
    readonly name: string,
    [command, ...args]: readonly string[],
  ) {
    this.child = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
    this.child.on('error', (error) => (this.failure = `did not start: ${error.message}`));
    // Writing to a process that has died fails, and `ask` reports the missing answer.
    this.child.stdin.on('error', () => {});
    this.closed = new Promise((resolve) => this.child.on('close', resolve));
    this.answers = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  async ask<T>(request: 'run' | 'model'): Promise<T> {
    const timeout = setTimeout(() => {
      this.failure = `took over ${TIMEOUT_SECONDS} s for one run`;
      this.child.kill('SIGKILL');
    }, TIMEOUT_SECONDS * 1000);
    this.child.stdin.write(`${request}\n`);
    const { done, value } = await this.answers.next();
    clearTimeout(timeout);
    if (done) throw new Error(`"${this.name}" ${this.failure}.`);
    return JSON.parse(value);
  }

  async close(): Promise<void> {
    this.child.stdin.end();
    await this.closed;
  }
}
