import { createHash } from 'node:crypto';
import { Deserializer, Serializer } from 'node:v8';

const SIGNATURE = 'RXDSCKPT';
const HEADER_BYTES = SIGNATURE.length + 32;

/** The bytes of a checkpoint's file: a signature, the body's SHA-256, and the body. */
export function encode(checkpoint: object): Buffer[] {
  // Unlike `v8.serialize`, the base class leaves typed arrays to V8, so they own their memory.
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(checkpoint);
  const body = serializer.releaseBuffer();
  return [headerOf(body), body];
}

export function decode(path: string, file: Buffer): unknown {
  const body = file.subarray(HEADER_BYTES);
  if (!file.subarray(0, HEADER_BYTES).equals(headerOf(body))) {
    throw new Error(`${path} does not match its checksum, so it was cut short or changed.`);
  }
  const deserializer = new Deserializer(body);
  deserializer.readHeader();
  return deserializer.readValue();
}

function headerOf(body: Buffer): Buffer {
  return Buffer.concat([Buffer.from(SIGNATURE), checksumOf(body)]);
}

function checksumOf(body: Buffer): Buffer {
  return createHash('sha256').update(body).digest();
}
