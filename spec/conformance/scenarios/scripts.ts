import type { Event, Row } from '../Scenario';
import type { Random } from './Random';

export interface ScriptOptions {
  readonly inputs?: number;
  /** Whether processing time moves. */
  readonly clock?: boolean;
  /** Whether inputs go idle. If not, they may end early: see "finished and idle" in the README. */
  readonly idleness?: boolean;
  readonly watermarks?: boolean;
  /** Whether no two records have the same time, on either clock. */
  readonly distinctTimes?: boolean;
  readonly inOrder?: boolean;
  readonly row?: (note: string, times: { event: number; processing: number }) => Row;
}

/** Later than any window, lateness or timer in a generated scenario. */
const SETTLING_TIME = 100;

/** A script whose times are small and close together, so that it often lands on a boundary. */
export function randomScript(random: Random, options: ScriptOptions = {}): Event[] {
  const { inputs = 1, clock, idleness, watermarks = true, distinctTimes, inOrder } = options;
  const keys = ['a', 'b', 'c'].slice(0, random.int(1, 3));
  const { row = (note: string): Row => [random.pick(keys), random.int(0, 9), note] } = options;
  const channels = Array.from({ length: inputs }, (_, input) => ({
    input,
    watermark: -Infinity,
    isIdle: false,
  }));
  const script: Event[] = [];
  const used = new Set<number>();
  let event = random.int(-20, 10);
  let processing = 0;

  for (let i = 0, length = random.int(10, 26); i < length; i++) {
    const channel = random.pick(channels);
    const { input } = channel;
    event += random.int(0, 3);
    if (clock && (distinctTimes || random.chance(0.5))) {
      script.push({ kind: 'clock', time: (processing += random.int(1, 5)) });
    }
    if (idleness && random.chance(channel.isIdle ? 0.6 : 0.25)) {
      channel.isIdle = !channel.isIdle;
      script.push({ kind: channel.isIdle ? 'idle' : 'active', input });
    }
    let time = inOrder ? event : event + random.int(-9, 3);
    while (distinctTimes && used.has(time)) time = ++event;
    used.add(time);
    const note = String.fromCharCode(65 + i);
    script.push({ kind: 'record', input, time, row: row(note, { event, processing }) });
    const mark = event + random.int(-6, 2);
    if (watermarks && random.chance(0.25 * inputs) && !channel.isIdle && mark > channel.watermark) {
      script.push({ kind: 'watermark', input, time: (channel.watermark = mark) });
    }
    if (!idleness && channels.length > 1 && random.chance(0.02)) {
      script.push({ kind: 'end', input });
      channels.splice(channels.indexOf(channel), 1);
    }
  }

  // See "end of input" in the README.
  if (clock) script.push({ kind: 'clock', time: processing + SETTLING_TIME });
  for (const { input, isIdle } of channels) if (isIdle) script.push({ kind: 'active', input });
  if (watermarks) {
    for (const { input } of channels)
      script.push({ kind: 'watermark', input, time: event + SETTLING_TIME });
  }
  return [...script, ...channels.map(({ input }): Event => ({ kind: 'end', input }))];
}
