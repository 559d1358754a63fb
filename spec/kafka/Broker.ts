import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const HOST = '127.0.0.1';
const JVM = ['-Xmx384m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1'];
const here = fileURLToPath(new URL('.', import.meta.url));

/** The one account of the listener that asks for SASL. */
export const ACCOUNT = { mechanism: 'PLAIN', username: 'spec', password: 'spec-only' } as const;

/** A real Kafka broker: one KRaft node on free loopback ports, with its data in a temporary folder. */
export class Broker {
  private process: ChildProcess | undefined;
  private readonly killOnExit = () => this.process?.kill('SIGKILL');

  private constructor(
    private readonly folder: string,
    readonly address: string,
    readonly saslAddress: string,
  ) {}

  /** Fetches the broker with Maven if need be, and resolves once it serves. */
  static async launch(): Promise<Broker> {
    await run('mvn', ['-B', '-q', 'dependency:build-classpath']);
    const folder = mkdtempSync(join(tmpdir(), 'kafka-'));
    const [address, saslAddress, controller] = await freeAddresses(3);
    const file = join(folder, 'server.properties');
    writeFileSync(file, settings(folder, address, saslAddress, controller));
    const clusterId = `A${randomBytes(16).toString('base64url').slice(1)}`;
    await java('kafka.tools.StorageTool', 'format', '-t', clusterId, '-c', file);
    const broker = new Broker(folder, address, saslAddress);
    await broker.start();
    return broker;
  }

  async start(): Promise<void> {
    const file = join(this.folder, 'server.properties');
    const child = (this.process = spawn('java', javaArguments('kafka.Kafka', file)));
    process.once('exit', this.killOnExit);
    let log = '';
    await new Promise<void>((resolve, reject) => {
      child.once('error', reject).once('exit', () => reject(new Error(`Kafka stopped:\n${log}`)));
      child.stdout.resume();
      child.stderr.on('data', (chunk) => {
        if ((log + chunk).includes('Kafka Server started')) resolve();
        log = (log + chunk).slice(-5000);
      });
    });
  }

  /** Ends the process as a crash would. `start` brings it back with the same data and ports. */
  async kill(): Promise<void> {
    process.off('exit', this.killOnExit);
    if (this.process?.kill('SIGKILL')) await once(this.process, 'exit');
  }

  async dispose(): Promise<void> {
    await this.kill();
    rmSync(this.folder, { recursive: true });
  }
}

/** Runs a class or a source file with Kafka on the class path, and gives what it prints. */
export function java(...command: string[]): Promise<string> {
  return run('java', javaArguments(...command));
}

/** Loopback addresses on which nothing listens. */
export async function freeAddresses(count: number): Promise<string[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, HOST));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const addresses = servers.map((server) => `${HOST}:${(server.address() as AddressInfo).port}`);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return addresses;
}

function javaArguments(...command: string[]): string[] {
  return [...JVM, '-cp', readFileSync(join(here, 'target/classpath'), 'utf8'), ...command];
}

async function run(command: string, args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd: here, maxBuffer: 2 ** 28 })).stdout;
  } catch (cause) {
    const { stdout = '', stderr = '' } = cause as { stdout?: string; stderr?: string };
    const message = `${command} failed. The Kafka specs need Java 17 or later, and Maven.`;
    throw new Error(`${message}\n${(stdout + stderr).slice(-5000)}`, { cause });
  }
}

function settings(folder: string, address: string, saslAddress: string, controller: string) {
  const listeners = `PLAINTEXT://${address},SASL_PLAINTEXT://${saslAddress}`;
  const login = 'org.apache.kafka.common.security.plain.PlainLoginModule';
  return `
    node.id=1
    process.roles=broker,controller
    listeners=${listeners},CONTROLLER://${controller}
    advertised.listeners=${listeners}
    controller.listener.names=CONTROLLER
    listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT
    controller.quorum.voters=1@${controller}
    sasl.enabled.mechanisms=PLAIN
    listener.name.sasl_plaintext.plain.sasl.jaas.config=${login} required user_${ACCOUNT.username}="${ACCOUNT.password}";
    log.dirs=${join(folder, 'data')}
    log.retention.ms=-1
    log.cleaner.dedupe.buffer.size=2097152
    auto.create.topics.enable=false
    broker.heartbeat.interval.ms=500
    broker.session.timeout.ms=4000
    offsets.topic.num.partitions=1
    offsets.topic.replication.factor=1
    transaction.state.log.num.partitions=1
    transaction.state.log.replication.factor=1
    transaction.state.log.min.isr=1
  `;
}
