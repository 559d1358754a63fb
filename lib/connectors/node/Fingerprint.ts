import { createHash } from 'node:crypto';
import { readSync } from 'node:fs';

/** Part of the checkpoint format. */
const SAMPLE_LENGTH = 4096;

/**
 * Recognises the first `length` bytes of a file by their start and their end. Unlike an inode, it
 * survives a copy to another machine, and shows a file that was rewritten in place.
 */
export class Fingerprint {
  length = 0;
  private head: Buffer = Buffer.alloc(0);
  private tail: Buffer = Buffer.alloc(0);

  /** Of the first `length` bytes of an open file. If it has fewer, the digest differs. */
  static of(fd: number, length: number): Fingerprint {
    const fingerprint = new Fingerprint();
    if (length === 0) return fingerprint;
    const size = Math.min(length, SAMPLE_LENGTH);
    fingerprint.length = length;
    fingerprint.head = readAt(fd, 0, size);
    fingerprint.tail = readAt(fd, length - size, size);
    return fingerprint;
  }

  add(bytes: Buffer): void {
    this.length += bytes.length;
    const missing = SAMPLE_LENGTH - this.head.length;
    if (missing > 0) this.head = Buffer.concat([this.head, bytes.subarray(0, missing)]);
    this.tail = Buffer.concat([this.tail, bytes.subarray(-SAMPLE_LENGTH)]).subarray(-SAMPLE_LENGTH);
  }

  digest(): string {
    return createHash('sha256').update(this.head).update(this.tail).digest('base64url');
  }
}

function readAt(fd: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  return bytes.subarray(0, readSync(fd, bytes, 0, length, position));
}
