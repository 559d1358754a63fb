import { writeSync } from 'node:fs';
import { isObservable, type Observable } from 'rxjs';
import type { Classes } from '../../../checkpoints/ClassRegistry';
import { invalidArgument } from '../../../engine/arguments';
import { toFailure, type Failure } from '../../stage/Failure';
import { Cut } from '../plan/Cut';
import type { Plan } from '../plan/Plan';
import { Kind, readFrames, type Frame } from './frames';
import { failureFrame, RunningSubtask } from './RunningSubtask';

const STDOUT = 1;
const ORPHAN_CHECK_MILLIS = 1000;

interface JobModule {
  readonly default?: unknown;
  readonly classes?: Classes;
}

/** What a bundle prints when it is run with the argument `plan`. */
export type PlanReport = { readonly plan: Plan } | { readonly failure: Failure };

/** The entry of a job's bundle. It reports the plan, or hosts the subtask that Flink asks for. */
export async function main(load: () => Promise<JobModule>, parallelism: number): Promise<void> {
  // The standard output is ours, so the job's goes with its errors into the TaskManager's log.
  Object.defineProperty(process, 'stdout', { value: process.stderr });
  const cutJob = async (): Promise<[Cut, Classes | undefined]> => {
    const job = await load();
    return [new Cut(await streamsOf(job), parallelism), job.classes];
  };
  if (process.argv[2] === 'plan') {
    const report: PlanReport = await cutJob().then(
      ([{ plan }]) => ({ plan }),
      (error) => ({ failure: toFailure(error) }),
    );
    write(Buffer.from(JSON.stringify(report)));
  } else {
    const fail = (error: unknown): void => write(failureFrame(error));
    process.on('uncaughtException', fail);
    exitWithParent();
    await cutJob()
      .then((job) => host(...job))
      .catch(fail);
  }
  process.exit();
}

async function host(cut: Cut, classes: Classes | undefined): Promise<void> {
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

/** Blocks while the pipe is full, which is how Flink's backpressure reaches the stage. */
function write(bytes: Buffer): void {
  try {
    for (let at = 0; at < bytes.length;) at += writeSync(STDOUT, bytes, at);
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
