import type { Observable } from 'rxjs';
import { LOOP_MILLIS } from './data/loopedWeek';
import type { Quake } from './data/Quake';
import { liveFeed } from './sources/liveFeed';
import { replayWeek } from './sources/replayWeek';
import type { Source } from './sources/Source';
import { stress } from './sources/stress';

export const SECOND = 1000;
export const HOUR = 3600 * SECOND;

/** A source, and how the page treats it. */
export interface Mode {
  readonly label: string;
  readonly about: string;
  /** The milliseconds that stand for one of the week's hours. */
  readonly unit: number;
  /** The least time between two drawings of the panels, or 0 for every frame. */
  readonly refresh: number;
  /** Whether its jobs take checkpoints. */
  readonly isSaved: boolean;
  /** What a reload does, for the visitor. */
  readonly onReload: string;
  open(week: Quake[], position: number, speed$: Observable<number>): Source;
}

export const MODES = {
  replay: {
    label: 'Replay',
    about: 'A week of USGS records, replayed as they were published.',
    unit: HOUR,
    refresh: 0,
    isSaved: true,
    onReload: 'Saved in this browser every second: reload, and the replay goes on where it was.',
    open: replayWeek,
  },
  live: {
    label: 'Live feed',
    about: 'A local WebSocket server loops the week on today’s clock, an hour to the second.',
    unit: SECOND,
    refresh: 0,
    isSaved: true,
    onReload: `Saved every second. A WebSocket cannot replay: after a reload this server resends up to ${LOOP_MILLIS / SECOND} s, and older records are lost.`,
    open: liveFeed,
  },
  stress: {
    label: 'Stress',
    about: '100,000 made-up records a second, through the same pipelines, on the main thread.',
    unit: SECOND,
    // Rows that change on every frame cannot be read.
    refresh: 250,
    isSaved: false,
    onReload: 'Made-up records are not saved: a reload keeps the settings and counts from zero.',
    open: stress,
  },
} satisfies Record<string, Mode>;
