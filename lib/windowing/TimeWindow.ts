/** The times from `start` up to, but not including, `end`. Windows with equal bounds are the same. */
export interface TimeWindow {
  readonly start: number;
  readonly end: number;
}

/** The window's last millisecond, which is the timestamp of all its results. */
export function maxTimestamp(window: TimeWindow): number {
  return window.end - 1;
}

/** The start of the `size`-long period that holds `time`, for negative times too. */
export function periodStart(time: number, offset: number, size: number): number {
  return Math.floor((time - offset) / size) * size + offset;
}
