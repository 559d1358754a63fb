import { Readable } from 'node:stream';
import { setImmediate as settle } from 'node:timers/promises';
import { Kind, readFrames, UNKEYED, type Frame } from '../../../../lib/runners/flink/child/frames';
import { RunningSubtask } from '../../../../lib/runners/flink/child/RunningSubtask';
import { cutJob, END, Takings } from './job';

/** The state frames of all subtasks, by the stage's uid in Flink. */
export type Savepoint = Record<string, Frame[]>;

export async function framesIn(bytes: Buffer): Promise<Frame[]> {
  const frames: Frame[] = [];
  for await (const some of readFrames(Readable.from([bytes]))) frames.push(...some);
  return frames;
}

/** Plays Flink's part: runs the job up to `limit` sales, and takes a savepoint if more remain. */
export async function runStages(parallelism: number, limit: number, restored: Savepoint = {}) {
  const results: string[] = [];
  const savepoint: Savepoint = {};
  const { stages, keyGroups } = cutJob(parallelism, limit, results);
  let input: Frame[] = [];
  for (const [channel, stage] of stages.entries()) {
    const written: Buffer[] = [];
    for (let index = 0; index < stage.parallelism; index++) {
      const isOwn = ({ target }: Frame): boolean =>
        Math.floor((target * stage.parallelism) / keyGroups) === index;
      const subtask = new RunningSubtask(
        cutJob(parallelism, limit, results),
        [Takings],
        { ...signal(Kind.START), channel, target: index },
        (restored[stage.id] ?? []).filter((frame) => frame.target === UNKEYED || isOwn(frame)),
        (bytes) => written.push(bytes),
      );
      await subtask.take(input.filter((frame) => frame.kind !== Kind.BATCH || isOwn(frame)));
      await settle();
      if (limit < END) await subtask.take([signal(Kind.BARRIER)]);
      await subtask.close();
    }
    const output = await framesIn(Buffer.concat(written));
    const ofKinds = (...kinds: number[]) => output.filter(({ kind }) => kinds.includes(kind));
    const [failure] = ofKinds(Kind.FAILURE);
    if (failure) throw new Error(`${stage.id} ${failure.body}`);
    savepoint[stage.id] = ofKinds(Kind.STATE);
    input = ofKinds(Kind.BATCH, Kind.WATERMARK, Kind.END);
  }
  return { results: results.sort(), savepoint };
}

function signal(kind: number): Frame {
  return { kind, channel: 0, target: 0, count: 0, time: 1, body: Buffer.alloc(0) };
}
