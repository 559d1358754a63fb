import { asyncMap, fromCollection, gather, perSubtask, rebalance } from 'rxjs-datastream';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { Codec } from '../../../lib/runners/flink/child/Codec';
import { Kind, type Frame } from '../../../lib/runners/flink/child/frames';
import { RunningSubtask } from '../../../lib/runners/flink/child/RunningSubtask';
import { Cut } from '../../../lib/runners/flink/plan/Cut';

beforeEach(() => {
  vi.useFakeTimers();
  return () => vi.useRealTimers();
});

function frame(kind: number, body: Buffer = Buffer.alloc(0)): Frame {
  return { kind, channel: 1, target: 0, count: 0, time: 1, body };
}

/** The kinds of frame that answer a record and a barrier, if the call for it takes `millis`. */
async function answers(millis: number): Promise<number[]> {
  const call = () => new Promise((resolve) => setTimeout(resolve, millis, 'result'));
  const job = fromCollection([]).pipe(rebalance(1), perSubtask(asyncMap(call)), gather());
  const kinds: number[] = [];
  const cut = new Cut([job.pipe(rebalance(1), gather())], 1);
  const write = (bytes: Buffer) => kinds.push(bytes[4]);
  const subtask = new RunningSubtask(cut, [], frame(Kind.START), [], write);
  const batch = { codes: Uint32Array.of(0), times: Float64Array.of(NaN), values: [1] };
  const body = new Codec([]).encodeBatch(batch, 'input');
  const taken = subtask.take([frame(Kind.BATCH, body), frame(Kind.BARRIER)]);
  await vi.advanceTimersByTimeAsync(millis + 1);
  await taken;
  await subtask.close();
  return kinds.filter((kind) => kind !== Kind.IDLE);
}

describe('a barrier', () => {
  it('waits for a call, so that the state holds no record without a key', async () => {
    expect(await answers(9000)).toEqual([Kind.BATCH, Kind.STATE, Kind.BARRIER]);
  });

  it('goes ahead of a call that takes over ten seconds', async () => {
    expect(await answers(11_000)).toEqual([Kind.STATE, Kind.BARRIER, Kind.BATCH]);
  });
});
