import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { vi } from 'vitest';
import { buildRunner } from '../../lib/runners/flink/buildRunner';
import { freeAddresses } from '../kafka/Broker';

const JVM = ['-Xmx512m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1'];
const JOB_MANAGER = 'org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint';
const TASK_MANAGER = 'org.apache.flink.runtime.taskexecutor.TaskManagerRunner';

/** What a Flink distribution lacks, and so must come with the job. */
const SHIPPED = /^(runner|flink-connector-kafka|kafka-clients|jackson-|zstd-jni)/;

/** A JobManager and its TaskManagers, each a process of its own on loopback. */
export class Cluster {
  private readonly processes = new Set<ChildProcess>();
  private readonly taskManagers: ChildProcess[] = [];
  private readonly killOnExit = () => this.processes.forEach((each) => each.kill('SIGKILL'));
  private log = '';

  private constructor(
    private readonly folder: string,
    private readonly classpath: string,
    readonly address: string,
  ) {}

  /** Resolves once two TaskManagers have registered. `FLINK_VERSION` picks another release. */
  static async launch(): Promise<Cluster> {
    const jars = await buildRunner(process.env.FLINK_VERSION);
    const classpath = jars.filter((jar) => !SHIPPED.test(basename(jar))).join(delimiter);
    const folder = mkdtempSync(join(tmpdir(), 'flink-'));
    const [rest, rpc] = await freeAddresses(2);
    writeFileSync(join(folder, 'config.yaml'), settings(rest, rpc));
    const cluster = new Cluster(folder, classpath, `http://${rest}`);
    process.once('exit', cluster.killOnExit);
    try {
      cluster.start(JOB_MANAGER);
      await cluster.replenish();
    } catch (cause) {
      await cluster.dispose();
      throw new Error(`Flink did not start:\n${cluster.log}`, { cause });
    }
    return cluster;
  }

  /** Starts TaskManagers until there are two. */
  async replenish(): Promise<void> {
    while (this.taskManagers.length < 2) this.taskManagers.push(this.start(TASK_MANAGER));
    const areRegistered = async () => {
      const response = await fetch(`${this.address}/overview`);
      if ((await response.json()).taskmanagers !== 2) throw new Error('Not two TaskManagers.');
    };
    await vi.waitFor(areRegistered, { timeout: 90_000, interval: 200 });
  }

  /** Ends a TaskManager as a crash would. */
  async killTaskManager(pid: number): Promise<void> {
    const index = this.taskManagers.findIndex((each) => each.pid === pid);
    if (index < 0) throw new Error(`${pid} is no TaskManager of this cluster.`);
    await kill(this.taskManagers.splice(index, 1)[0]);
  }

  async dispose(): Promise<void> {
    await Promise.all([...this.processes].map(kill));
    process.off('exit', this.killOnExit);
    rmSync(this.folder, { recursive: true });
  }

  private start(main: string): ChildProcess {
    const options = [...JVM, `-Djava.io.tmpdir=${this.folder}`, '-cp', this.classpath];
    const child = spawn('java', [...options, main, '--configDir', this.folder], {
      cwd: this.folder,
    });
    this.processes.add(child);
    child.once('exit', () => this.processes.delete(child));
    for (const output of [child.stdout, child.stderr]) {
      output.on('data', (chunk) => (this.log = (this.log + chunk).slice(-5000)));
    }
    return child;
  }
}

async function kill(child: ChildProcess): Promise<void> {
  if (child.kill('SIGKILL')) await once(child, 'exit');
}

function settings(rest: string, rpc: string): string {
  const [host, restPort] = rest.split(':');
  return `
rest.address: ${host}
rest.bind-address: ${host}
rest.port: ${restPort}
jobmanager.rpc.address: ${host}
jobmanager.rpc.port: ${rpc.split(':')[1]}
jobmanager.bind-host: ${host}
taskmanager.host: ${host}
taskmanager.bind-host: ${host}
taskmanager.numberOfTaskSlots: 3
taskmanager.load-balance.mode: SLOTS
taskmanager.cpu.cores: 1
taskmanager.memory.task.heap.size: 256m
taskmanager.memory.task.off-heap.size: 0m
taskmanager.memory.framework.heap.size: 128m
taskmanager.memory.framework.off-heap.size: 128m
taskmanager.memory.managed.size: 16m
taskmanager.memory.network.min: 128m
taskmanager.memory.network.max: 128m
taskmanager.memory.jvm-metaspace.size: 256m
taskmanager.memory.jvm-overhead.min: 192m
taskmanager.memory.jvm-overhead.max: 192m
cluster.registration.error-delay: 500 ms
heartbeat.interval: 1 s
metrics.fetcher.update-interval: 100 ms
web.refresh-interval: 100 ms
`;
}
