import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Codec } from '../../../lib/runners/flink/child/Codec';
import { encodeFrame, Kind, readFrames, type Frame } from '../../../lib/runners/flink/child/frames';

describe('frames', () => {
  const frame = fc.record<Frame>({
    kind: fc.constantFrom(...Object.values(Kind)),
    channel: fc.nat(),
    target: fc.integer(),
    count: fc.nat(),
    time: fc.double(),
    body: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  });

  it('are read as they were written, wherever the pipe cuts them', () =>
    fc.assert(
      fc.asyncProperty(fc.array(frame), fc.integer({ min: 1, max: 99 }), async (frames, size) => {
        const bytes = Buffer.concat(frames.map(encodeFrame));
        const chunks: Buffer[] = [];
        for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
        const read: Frame[] = [];
        for await (const some of readFrames(Readable.from(chunks))) read.push(...some);
        expect(read).toEqual(frames);
      }),
    ));

  it('have the same kinds in Java', () => {
    const java = readFileSync('lib/runners/flink/java/src/Frames.java', 'utf8');
    const kinds = [...java.matchAll(/final byte (\w+) = (\d+)/g)].map(([, name, n]) => [name, +n]);
    expect(Object.fromEntries(kinds)).toEqual(Kind);
  });
});

describe('the codec', () => {
  class Money {
    constructor(readonly cents: number) {}
  }

  function roundTrip(values: unknown[], codec = new Codec([Money])): readonly unknown[] {
    const codes = Uint32Array.from(values, (_, i) => i * 8);
    const times = Float64Array.from(values, (_, i) => (i % 2 ? NaN : i / 3));
    const bytes = codec.encodeBatch({ codes, times, values }, 'map');
    // A frame's body starts at any offset.
    const batch = codec.decodeBatch(Buffer.concat([Buffer.of(0), bytes]).subarray(1));
    expect([batch.codes, batch.times]).toEqual([codes, times]);
    return Array.from(batch.values);
  }

  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withNullPrototype: true,
    withUnicodeString: true,
    maxDepth: 2,
  });

  it('keeps records of any shapes', () => {
    fc.assert(
      fc.property(
        fc.array(anything),
        (values) => void expect(roundTrip(values)).toStrictEqual(values),
      ),
    );
  });

  it('keeps records of one shape, which it stores by field', () => {
    const plain = { noNullPrototype: true };
    const inner = fc.record({ n: fc.integer(), any: anything }, plain);
    const row = fc.record({ text: fc.string(), number: fc.double(), inner }, plain);
    fc.assert(
      fc.property(fc.array(row), (values) => void expect(roundTrip(values)).toStrictEqual(values)),
    );
  });

  it('keeps odd field names, their order, -0 and undefined', () => {
    const rows = [JSON.parse('{"b":-0,"__proto__":1,"names":2,"7":3,"a\\"":4}'), { b: undefined }];
    for (const row of rows) {
      expect(roundTrip([row, row]).map((each) => Object.entries(each!))).toStrictEqual(
        [row, row].map(Object.entries),
      );
    }
  });

  it('keeps registered classes and cycles', () => {
    const loop: Record<string, unknown> = { price: new Money(5) };
    loop.self = loop;
    expect(roundTrip([new Money(1)])).toStrictEqual([new Money(1)]);
    expect(roundTrip([loop])).toMatchObject([
      { self: { self: { self: { self: { price: expect.any(Money) } } } } },
    ]);
  });

  it.each([
    ['a function', { call() {} }],
    ['an instance of Money', [new Money(1)]],
    ['a symbol', Symbol()],
  ])('names %s, which it cannot send', (what, value) => {
    expect(() => roundTrip([value], new Codec([]))).toThrow(
      expect.objectContaining({
        code: 'INVALID_RECORD',
        message: expect.stringContaining(`map: emitted a record with ${what} in it`),
      }),
    );
  });
});
