/** Something that happens to a lane in a frame. */
export type Mark =
  | { readonly kind: 'record'; readonly value: unknown; readonly timestamp: number | undefined }
  | { readonly kind: 'watermark'; readonly timestamp: number }
  | { readonly kind: 'idle' | 'active' | 'complete' }
  | { readonly kind: 'error'; readonly error?: unknown };

export interface Lane {
  /** `records`, `watermarks`, or `side:` and a tag's id. */
  readonly name: string;
  readonly marks: { readonly frame: number; readonly mark: Mark }[];
  /** Whether the timestamps of its records are stated. */
  hasTimes: boolean;
}

/** A diagram as data: what was drawn, or what a stream did. */
export type Timeline = readonly Lane[];

export const RECORDS = 'records';
export const WATERMARKS = 'watermarks';
const SIDE_PREFIX = 'side:';

/** The id of the side output that a lane shows, if it shows one. */
export function tagIdOfLane(name: string): string | undefined {
  return name.startsWith(SIDE_PREFIX) ? name.slice(SIDE_PREFIX.length) || undefined : undefined;
}
