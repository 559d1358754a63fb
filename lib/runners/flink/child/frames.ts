/**
 * The kinds of message between Flink and Node. Frames.java mirrors them. Fields that are not
 * mentioned are 0.
 */
export const Kind = {
  /** `count` records of the output `channel`, for the owner of the key group `target`. */
  BATCH: 0,
  /**
   * `count` lines, or one Kafka message, at `time`. A message from Kafka is addressed like a batch.
   * In one for Kafka, the first `target` bytes are the key, and -1 means none.
   */
  TEXT: 1,
  /** The watermark `time`: of the output `channel`, or of all inputs together. */
  WATERMARK: 2,
  /** As a watermark. `time` is 1 for idle and 0 for active. */
  IDLE: 3,
  /** All inputs, or all outputs, have ended. */
  END: 4,
  /** Run subtask `target` of stage `channel`, from the state that was sent before. */
  START: 5,
  /** Save for the checkpoint `time`. The answer is the state, and then this kind. */
  BARRIER: 6,
  /** The state of the key group `target`, or the `UNKEYED` rest. */
  STATE: 7,
  /** The checkpoint `time` is complete. Answered in kind. */
  COMMIT: 8,
  /** What went wrong, as text. */
  FAILURE: 9,
} as const;

export const UNKEYED = -1;

export interface Frame {
  readonly kind: number;
  readonly channel: number;
  readonly target: number;
  readonly count: number;
  readonly time: number;
  readonly body: Buffer;
}

export type OutgoingFrame = Pick<Frame, 'kind'> & Partial<Frame>;

/** The frame's whole length, and then its fields in order, big-endian. */
const HEADER = 25;

export function encodeFrame(frame: OutgoingFrame): Buffer {
  const { kind, channel = 0, target = 0, count = 0, time = 0, body } = frame;
  const bytes = Buffer.allocUnsafe(HEADER + (body?.length ?? 0));
  bytes.writeInt32BE(bytes.length, 0);
  bytes.writeUInt8(kind, 4);
  bytes.writeInt32BE(channel, 5);
  bytes.writeInt32BE(target, 9);
  bytes.writeInt32BE(count, 13);
  bytes.writeDoubleBE(time, 17);
  body?.copy(bytes, HEADER);
  return bytes;
}

/** Gives the frames that each chunk completes. */
export async function* readFrames(chunks: AsyncIterable<Buffer>): AsyncGenerator<Frame[]> {
  let parts: Buffer[] = [];
  let size = 0;
  let needed = HEADER;
  for await (const chunk of chunks) {
    parts.push(chunk);
    if ((size += chunk.length) < needed) continue;
    const bytes = Buffer.concat(parts);
    const frames: Frame[] = [];
    let at = 0;
    for (;;) {
      needed = size - at < HEADER ? HEADER : bytes.readInt32BE(at);
      if (size - at < needed) break;
      frames.push(decodeFrame(bytes, at, at + needed));
      at += needed;
    }
    parts = [bytes.subarray(at)];
    size -= at;
    yield frames;
  }
}

function decodeFrame(bytes: Buffer, start: number, end: number): Frame {
  return {
    kind: bytes[start + 4],
    channel: bytes.readInt32BE(start + 5),
    target: bytes.readInt32BE(start + 9),
    count: bytes.readInt32BE(start + 13),
    time: bytes.readDoubleBE(start + 17),
    body: bytes.subarray(start + HEADER, end),
  };
}
