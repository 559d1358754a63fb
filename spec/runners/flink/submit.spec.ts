import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { submit, type SubmitOptions } from 'rxjs-datastream/flink';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { launch } from '../../../lib/runners/flink/launch';
import { withUris } from '../../../lib/runners/flink/paths';
import { configurationOf } from '../../../lib/runners/flink/SubmitOptions';
import { freeAddresses } from '../../kafka/Broker';
import { bad } from '../../rules/Family';

let folder: string;

// Java and Maven are out of reach, so each refusal is shown to come before they are needed.
beforeEach(() => {
  // Inside the project, so that packages resolve.
  mkdirSync('target', { recursive: true });
  folder = mkdtempSync(resolve('target/submit-'));
  vi.stubEnv('PATH', folder).stubEnv('JAVA_HOME', '').stubEnv('XDG_CACHE_HOME', folder);
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

function jobModule(body = 'export default ds.fromCollection([1]);'): string {
  const imports =
    "import * as rx from 'rxjs'; import * as ds from 'rxjs-datastream';" +
    "import * as node from 'rxjs-datastream/node';";
  writeFileSync(join(folder, 'job.ts'), `${imports}\n${body}`);
  return join(folder, 'job.ts');
}

const failure = (code: string, text: string) => ({ code, message: expect.stringContaining(text) });

describe('the options of submit', () => {
  it.each<[string, SubmitOptions]>([
    ['slots', bad({ slots: 2 })],
    ['address', { address: '127.0.0.1:8081' }],
    ['parallelism', { parallelism: 0 }],
    ['restarts', { restarts: -1 }],
    ['interval', { checkpoints: { interval: 0 } }],
    ['directory', { checkpoints: { directory: '' } }],
    ['storage', { checkpoints: bad({ storage: {} }) }],
    ['savepoint', { savepoint: '' }],
    ['env', { env: bad({ PORT: 1 }) }],
    ['configuration', { configuration: bad('a=b') }],
  ])('refuse a bad %s', async (name, options) => {
    await expect(submit(jobModule(), options)).rejects.toMatchObject(
      failure('INVALID_ARGUMENT', name),
    );
  });

  it("become Flink's settings, of which the user cannot change those that the runner needs", () => {
    const configuration = {
      'execution.buffer-timeout.interval': '1 s',
      'execution.checkpointing.unaligned.enabled': 'true',
    };
    const checkpoints = { interval: '2s', directory: 's3://bucket/a b' } as const;
    expect(configurationOf({ checkpoints, restarts: 0, configuration })).toMatchObject({
      'execution.checkpointing.interval': '2000 ms',
      'execution.checkpointing.dir': 's3://bucket/a b',
      'restart-strategy.type': 'disable',
      'execution.buffer-timeout.interval': '1 s',
      'execution.checkpointing.unaligned.enabled': 'false',
    });
  });
});

describe('a job module', () => {
  it.each([
    [
      'NOT_DISTRIBUTABLE',
      'Subject: cannot run',
      'export default new rx.Subject().pipe(ds.print());',
    ],
    ['INVALID_ARGUMENT', 'default export', 'export const job = ds.fromCollection([1]);'],
    ['INVALID_ARGUMENT', 'cannot be bundled', "export { default } from './absent';"],
    [
      'INVALID_STATE',
      'Call submit from another file',
      "import { submit } from 'rxjs-datastream/flink'; await submit(__filename);",
    ],
    ['CLUSTER_FAILED', 'exited before it had loaded', 'process.exit();'],
    [
      'NOT_DISTRIBUTABLE',
      'replaces nothing',
      'export default ds.fromCollection([1]).pipe(node.writeAsText(__dirname));',
    ],
    [
      'NOT_DISTRIBUTABLE',
      'follows folders only',
      'export default node.readTextFile(__filename, { follow: true });',
    ],
  ])('is refused with %s: %s', async (code, text, body) => {
    await expect(submit(jobModule(body))).rejects.toMatchObject(failure(code, text));
  });

  it('gets the option env, and what it throws has its own stack', async () => {
    const module = jobModule('console.log(1);\nthrow new RangeError(process.env.WORD);');
    const error = await submit(module, { env: { WORD: 'no' } }).catch((error) => error);
    expect(error).toBeInstanceOf(RangeError);
    expect(error).toMatchObject({ message: 'no', stack: expect.stringContaining('job.ts:3') });
  });

  it('may write to its standard output as it loads', async () => {
    const module = jobModule(
      "require('node:fs').writeSync(1, 'hello'); throw new Error('loaded');",
    );
    await expect(submit(module)).rejects.toThrow(/^loaded$/);
  });

  it("has its relative paths taken from the submitter's folder", () => {
    const sinks = [{ id: 's', channel: 0, connector: { type: 'fileSink', path: 's3://b/out' } }];
    const source = { type: 'fileSource', path: 'in' };
    const stage = { id: 'a', name: 'a', parallelism: 1, inputs: [], source, sinks };
    expect(withUris({ keyGroups: 128, stages: [stage] }).stages).toMatchObject([
      { source: { path: `file://${resolve('in')}` }, sinks },
    ]);
  });
});

describe('submit says what is missing', () => {
  const expectFailure = (attempt: Promise<unknown>, text: string) =>
    expect(attempt).rejects.toMatchObject(failure('CLUSTER_FAILED', text));

  it('Maven', () => expectFailure(submit(jobModule()), 'mvn is not on the PATH'));

  it('Java', () => expectFailure(launch([], folder, true), 'Install a JDK 17'));

  it('a cache that can be written', () => {
    vi.stubEnv('XDG_CACHE_HOME', jobModule());
    return expectFailure(submit(jobModule()), 'Set XDG_CACHE_HOME');
  });

  it('a cluster', async () => {
    const address = `http://${(await freeAddresses(1))[0]}`;
    await expectFailure(submit(jobModule(), { address }), `no Flink cluster answers at ${address}`);
  });

  it('Flink 2', async () => {
    const server = createServer((_, response) => response.end('{"flink-version":"1.20.1"}'));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    await expectFailure(submit(jobModule(), { address }), 'runs 1.20.1');
  });
});
