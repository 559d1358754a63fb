import { invalidArgument } from '../../engine/arguments';

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

/**
 * The clocks of an IANA time zone. A "wall time" is what they show, as the milliseconds at which a
 * UTC clock shows the same. No zone changes its offset twice within two days, which this relies on.
 */
export class TimeZone {
  private readonly format: Intl.DateTimeFormat;

  constructor(operator: string, timeZone: string) {
    try {
      this.format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    } catch {
      throw invalidArgument(operator, 'timeZone', "an IANA name such as 'Europe/Paris'", timeZone);
    }
  }

  /** How far the clocks are ahead of UTC at `time`. */
  offsetAt(time: number): number {
    const match = /GMT([+\-−])(\d+):(\d+)(?::(\d+))?/.exec(this.format.format(time));
    if (!match) return 0;
    const [, sign, hours, minutes, seconds = 0] = match;
    const millis = Number(hours) * HOUR + Number(minutes) * 60_000 + Number(seconds) * 1000;
    return sign === '+' ? millis : -millis;
  }

  wallTimeAt(time: number): number {
    return time + this.offsetAt(time);
  }

  /** When the clocks first show `wallTime`, or jump over it. */
  firstReaching(wallTime: number): number {
    const byOldOffset = wallTime - this.offsetAt(wallTime - DAY);
    if (this.wallTimeAt(byOldOffset) === wallTime) return byOldOffset;
    const byNewOffset = wallTime - this.offsetAt(wallTime + DAY);
    if (this.wallTimeAt(byNewOffset) === wallTime) return byNewOffset;
    return this.changeWithin(byNewOffset, byOldOffset)!;
  }

  /** The first millisecond of a new offset, if one begins after `from` and no later than `to`. */
  changeWithin(from: number, to: number): number | undefined {
    const oldOffset = this.offsetAt(from);
    if (this.offsetAt(to) === oldOffset) return undefined;
    while (to - from > 1) {
      const middle = from + Math.floor((to - from) / 2);
      if (this.offsetAt(middle) === oldOffset) from = middle;
      else to = middle;
    }
    return to;
  }
}
