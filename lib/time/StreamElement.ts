/** A record with its timestamp, if it has one. */
export interface RecordElement<T> {
  readonly kind: 'record';
  readonly value: T;
  readonly timestamp: number | undefined;
}

/** The promise that no more records at or before `timestamp` are expected. */
export interface WatermarkElement {
  readonly kind: 'watermark';
  readonly timestamp: number;
}

/** The stream has gone idle, and holds back no watermark, or is active again. */
export interface StatusElement {
  readonly kind: 'idle' | 'active';
}

/** What travels along a stream, as a plain value. */
export type StreamElement<T> = RecordElement<T> | WatermarkElement | StatusElement;

/**
 * A record, to give to `fromStreamElements` or expect from `toStreamElements`.
 *
 * @example
 * record('a', 5); // { kind: 'record', value: 'a', timestamp: 5 }
 */
export function record<T>(value: T, timestamp?: number): RecordElement<T> {
  return { kind: 'record', value, timestamp };
}

/**
 * A watermark, to give to `fromStreamElements` or expect from `toStreamElements`.
 *
 * @example
 * watermark(9); // { kind: 'watermark', timestamp: 9 }
 */
export function watermark(timestamp: number): WatermarkElement {
  return { kind: 'watermark', timestamp };
}
