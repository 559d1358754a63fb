/** A digest of results that ignores their order, which Flink does not fix within a watermark. */
export class Checksum {
  results = 0;
  hash = 0;

  /** Adds one result, given as up to three integers. */
  add(a: number, b = 0, c = 0): void {
    const mixed = (Math.imul(a, 0x2c1b3c6d) + Math.imul(b, 0x297a2d39) + c) | 0;
    this.hash = (this.hash + Math.imul(mixed ^ (mixed >>> 15), 0x45d9f3b)) | 0;
    this.results++;
  }
}
