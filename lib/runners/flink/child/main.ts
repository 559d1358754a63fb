import { writeFileSync, writeSync } from 'node:fs';
import { isObservable, type Observable } from 'rxjs';
import type { Classes } from '../../../checkpoints/ClassRegistry';
import { invalidArgument } from '../../../engine/arguments';
import { toFailure, type Failure } from '../../stage/Failure';
import { HOSTED } from '../hosted';
import { Cut } from '../plan/Cut';
import type { Plan } from '../plan/Plan';
import { Kind, readFrames, type Frame } from './frames';
import { failureFrame, RunningSubtask } from './RunningSubtask';

const ORPHAN_CHECK_MILLIS = 1000;

interface JobModule {
  readonly default?: unknown;
  readonly classes?: Classes;
}

/** What a bundle writes when it is asked for its plan. */
export type PlanReport = { readonly plan: Plan } | { readonly failure: Failure };

/**
 * The entry of a job's bundle. With the arguments `plan FILE` it reports the plan there. With
 * `host DESCRIPTOR` it hosts the subtask that Flink asks for, and writes its frames there.
 */
export async function main(load: () => Promise<JobModule>, parallelism: number): Promise<void> {
  const [mode, destination] = process.argv.splice(2);
  Reflect.set(globalThis, HOSTED, true);
  printToLog();
  const cutJob = async (): Promise<[Cut, Classes | undefined]> => {
    const job = await load();
    return [new Cut(await streamsOf(job), parallelism), job.classes];
  };
  if (mode === 'plan') {
    const report: PlanReport = await cutJob().then(
      ([{ plan }]) => ({ plan }),
      (error) => ({ failure: toFailure(error) }),
    );
    writeFileSync(destination, JSON.stringify(report));
  } else {
    const write = (bytes: Buffer): void => writeAll(Number(destination), bytes);
    const fail = (error: unknown): void => write(failureFrame(error));
    process.on('uncaughtException', fail);
    exitWithParent();
    await cutJob()
      .then((job) => host(...job, write))
      .catch(fail);
  }
  process.exit();
}

async function host(
  cut: Cut,
  classes: Classes | undefined,
  write: (bytes: Buffer) => void,
): Promise<void> {
  const state: Frame[] = [];
  let subtask: RunningSubtask | undefined;
  for await (const frames of readFrames(process.stdin)) {
    while (!subtask && frames.length > 0) {
      const frame = frames.shift()!;
      if (frame.kind === Kind.STATE) state.push(frame);
      else subtask = new RunningSubtask(cut, classes, frame, state.splice(0), write);
    }
    await subtask?.take(frames);
  }
  await subtask?.close();
}

async function streamsOf({ default: exported }: JobModule): Promise<Observable<unknown>[]> {
  const streams = [typeof exported === 'function' ? await exported() : exported].flat();
  if (streams.length > 0 && streams.every(isObservable)) return streams;
  const expected = 'an Observable, a non-empty array of them, or a function that gives either';
  throw invalidArgument('submit', "the job module's default export", expected, exported);
}

/**
 * Makes the job's output and errors one stream, which waits for its reader. Node would otherwise
 * queue what a pipe has no room for, without limit, and drop it on exit.
 */
function printToLog(): void {
  const { _handle: pipe } = process.stderr as { _handle?: { setBlocking?(on: boolean): void } };
  pipe?.setBlocking?.(true);
  Object.defineProperty(process, 'stdout', { value: process.stderr });
}

/** Blocks while the pipe is full, which is how Flink's backpressure reaches the stage. */
function writeAll(descriptor: number, bytes: Buffer): void {
  try {
    for (let at = 0; at < bytes.length;) at += writeSync(descriptor, bytes, at);
  } catch (error) {
    // Flink no longer listens, and is about to close the input too.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
}

/** A stage under backpressure reads no input, and so would not notice that it has closed. */
function exitWithParent(): void {
  const { ppid } = process;
  setInterval(() => process.ppid === ppid || process.exit(1), ORPHAN_CHECK_MILLIS);
}
