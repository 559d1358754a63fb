import type { Assigner, Event, Scenario, Step, Windowing } from '../Scenario';

const at = (time: number | undefined, value = 1, note = `(${time})`, input = 0): Event => ({
  kind: 'record',
  time,
  input,
  row: ['k', value, note],
});
const right = (time: number) => at(time, 1, `(${time})`, 1);
const mark = (time: number, input = 0): Event => ({ kind: 'watermark', time, input });
const clock = (time: number): Event => ({ kind: 'clock', time });
const idle = (input: number): Event => ({ kind: 'idle', input });
const active = (input: number): Event => ({ kind: 'active', input });
const END: Event = { kind: 'end' };

const windowed = (assigner: Assigner, rest?: Partial<Windowing>): Step => ({
  op: 'window',
  assigner,
  fn: 'list',
  sideOutput: true,
  ...rest,
});
const TUMBLING: Assigner = { type: 'tumbling', size: 10 };
const SESSION: Assigner = { type: 'session', size: 10 };
const PROCESS: Step = { op: 'keyedProcess', showsClock: true, sideOutput: true };
const INTERVAL: Step = { op: 'intervalJoin', lower: -2, upper: 3, sideOutput: true };
const TODAY = 1_700_000_000_000;

const CASES: Record<string, [Step, ...Event[]]> = {
  'empty input': [windowed(TUMBLING), END],
  'a window fires at its last millisecond': [
    windowed(TUMBLING),
    at(9),
    at(10),
    mark(8),
    mark(9),
    at(9),
    END,
  ],
  'negative timestamps': [
    windowed({ ...TUMBLING, offset: 3 }),
    at(-28),
    at(-27),
    at(-8),
    at(-7),
    at(2),
    END,
  ],
  'days in another time zone': [
    windowed({ type: 'tumbling', size: 86_400_000, offset: -28_800_000 }),
    at(TODAY),
    at(TODAY + 63_999_999),
    at(TODAY + 64_000_000),
    END,
  ],
  'lateness ends at the cleanup time': [
    windowed(TUMBLING, { lateness: 5 }),
    mark(13),
    at(1),
    at(2),
    mark(14),
    at(3),
    END,
  ],
  'a record between sliding windows': [
    windowed({ type: 'sliding', size: 2, slide: 10 }),
    at(5),
    mark(5),
    at(5),
    at(6),
    END,
  ],
  'touching sessions merge': [windowed(SESSION), at(0), at(10), at(21), END],
  'a fired session is not touched': [windowed(SESSION), at(0), mark(9), at(10), END],
  'a very late record joins a live session': [
    windowed(SESSION),
    at(20),
    mark(25),
    at(10),
    at(-5),
    END,
  ],
  'a count trigger discards leftovers': [
    windowed(TUMBLING, { trigger: { type: 'count', amount: 2 } }),
    at(1),
    at(2),
    at(3),
    END,
  ],
  'a watermark jump fires every tick': [
    windowed(TUMBLING, { trigger: { type: 'continuousEventTime', amount: 3 } }),
    at(1),
    END,
  ],
  'an evictor leaves nothing to list': [
    windowed(TUMBLING, { evictor: { type: 'delta', amount: 0 } }),
    at(1),
    END,
  ],
  'an evictor leaves nothing to aggregate': [
    windowed(TUMBLING, { evictor: { type: 'delta', amount: 0 }, fn: 'aggregate' }),
    at(1),
    END,
  ],
  'a time evictor without timestamps': [
    windowed(
      { type: 'global' },
      { trigger: { type: 'count', amount: 2 }, evictor: { type: 'time', amount: 1 } },
    ),
    at(undefined),
    at(undefined),
    END,
  ],
  'early sliding count windows are short': [
    { op: 'countWindow', size: 3, slide: 2, fn: 'list' },
    ...[1, 2, 3, 4, 5, 6, 7].map((n) => at(n)),
    END,
  ],
  'max sticks at NaN': [
    { op: 'rolling', fn: 'max' },
    at(1, -0),
    at(2, 0),
    at(3, NaN),
    at(4, Infinity),
    END,
  ],
  'records without timestamps': [
    { op: 'rolling', fn: 'sum' },
    at(undefined),
    at(5),
    at(undefined),
    END,
  ],
  'a timer in the past waits for a watermark': [
    PROCESS,
    mark(10),
    at(11, 5, 'event.set'),
    at(12, 5, 'event.set'),
    mark(11),
    END,
  ],
  'the end fires event-time timers only': [
    PROCESS,
    at(1, 5, 'event.set'),
    at(1, 5, 'processing.set'),
    END,
  ],
  'a processing-time timer waits a millisecond': [
    PROCESS,
    at(1, 5, 'processing.set'),
    clock(5),
    clock(6),
    END,
  ],
  'state expires exactly at its time to live': [
    { ...PROCESS, ttl: 5 },
    at(1, 7, 'value.update'),
    clock(4),
    at(1, 0, 'value.get'),
    clock(5),
    at(1, 0, 'value.get'),
    END,
  ],
  'all channels idle': [
    { op: 'union' },
    mark(5),
    mark(9, 1),
    idle(1),
    idle(0),
    active(1),
    mark(12, 1),
  ],
  'both connected inputs idle': [{ op: 'coMap' }, mark(5), mark(9, 1), idle(1), idle(0)],
  'a channel wakes behind': [
    { op: 'union' },
    mark(1),
    idle(0),
    mark(9, 1),
    active(0),
    mark(12, 1),
    mark(13),
    mark(20, 1),
  ],
  'a connected input wakes behind': [
    { op: 'coMap' },
    mark(1),
    idle(0),
    mark(9, 1),
    active(0),
    mark(12, 1),
    mark(13),
  ],
  'an interval join takes a record at the watermark': [
    INTERVAL,
    at(7),
    at(8),
    mark(10),
    mark(10, 1),
    right(10),
    right(9),
  ],
};

const FAILURES: Record<string, [Step, ...Event[]]> = {
  'a window needs timestamps': [windowed(TUMBLING), at(1), at(undefined)],
  'an interval join needs timestamps': [INTERVAL, right(1), at(undefined)],
  'a dynamic gap must be positive': [windowed({ type: 'dynamicSession' }), at(1, -1), at(2, -2)],
};

export const EDGE_CASES = Object.entries({ ...CASES, ...FAILURES }).map(
  ([title, [step, ...script]]): Scenario => ({
    name: `edge/${title}`,
    driver: 'harness',
    steps: [step],
    script,
    fails: title in FAILURES,
  }),
);
