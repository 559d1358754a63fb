import fc from 'fast-check';
import { calendar, tumbling, windowAll } from 'rxjs-datastream';
import { expect, it } from 'vitest';
import { errorOf } from '../support/collect';
import { lines, timed } from './timed';

const HOUR = 3_600_000;
const windowAt = (assigner, time: number) => assigner.assignWindows(undefined, time)[0];

// prettier-ignore
it.each([
  ['day', 'America/New_York', '2024-03-10T12:00Z', '2024-03-10T00:00-05:00', 23],
  ['day', 'America/New_York', '2024-11-03T12:00Z', '2024-11-03T00:00-04:00', 25],
  ['hour', 'America/New_York', '2024-11-03T01:30-04:00', '2024-11-03T01:00-04:00', 1],
  ['hour', 'America/New_York', '2024-11-03T01:30-05:00', '2024-11-03T01:00-05:00', 1],
  ['week', 'Europe/Paris', '2024-03-31T12:00Z', '2024-03-25T00:00+01:00', 167],
  ['month', 'Europe/Paris', '2024-10-31T12:00Z', '2024-10-01T00:00+02:00', 745],
  ['month', 'UTC', '2024-02-29T23:59Z', '2024-02-01T00:00Z', 696],
  ['month', 'UTC', '0050-12-31T00:00Z', '0050-12-01T00:00Z', 744],
  ['hour', 'Asia/Kathmandu', '2024-01-01T10:10+05:45', '2024-01-01T10:00+05:45', 1],
  // Clocks that move by half an hour.
  ['day', 'Australia/Lord_Howe', '2024-10-06T12:00+11:00', '2024-10-06T00:00+10:30', 23.5],
  ['hour', 'Australia/Lord_Howe', '2024-10-06T02:45+11:00', '2024-10-06T02:30+11:00', 0.5],
  ['hour', 'Australia/Lord_Howe', '2024-04-07T01:45+10:30', '2024-04-07T01:00+11:00', 1.5],
  // Clocks that move at a quarter to the hour.
  ['hour', 'Pacific/Chatham', '2024-04-07T03:10+13:45', '2024-04-07T03:00+13:45', 0.75],
  ['hour', 'Pacific/Chatham', '2024-04-07T02:50+12:45', '2024-04-07T02:45+12:45', 0.25],
  // A midnight that is skipped, put off, repeated, and undone a minute later.
  ['day', 'America/Sao_Paulo', '2018-11-04T12:00Z', '2018-11-04T01:00-02:00', 23],
  ['day', 'America/Sao_Paulo', '2018-02-17T23:30-03:00', '2018-02-17T00:00-02:00', 25],
  ['day', 'America/Havana', '2023-11-05T00:30-05:00', '2023-11-05T00:00-04:00', 25],
  ['day', 'America/St_Johns', '2010-11-06T23:30-03:30', '2010-11-07T00:00-02:30', 25],
  // Samoa had no 30 December 2011.
  ['day', 'Pacific/Apia', '2011-12-29T12:00-10:00', '2011-12-29T00:00-10:00', 24],
  ['day', 'Pacific/Apia', '2011-12-31T12:00+14:00', '2011-12-31T00:00+14:00', 24],
  ['week', 'Pacific/Apia', '2011-12-31T12:00+14:00', '2011-12-26T00:00-10:00', 144],
  // An offset with seconds.
  ['day', 'Africa/Monrovia', '1960-06-01T12:00Z', '1960-06-01T00:44:30Z', 24],
])('finds the %s in %s at %s', (unit, timeZone, time, from, hours) => {
  const start = Date.parse(from);
  const expected = { start, end: start + hours * HOUR };
  for (const within of [Date.parse(time), start, expected.end - 1, expected.end - 0.5]) {
    expect(windowAt(calendar(unit, { timeZone }), within)).toEqual(expected);
  }
  expect(windowAt(calendar(unit, { timeZone }), start - 1).end).toBe(start);
  expect(windowAt(calendar(unit, { timeZone }), expected.end).start).toBe(expected.end);
});

it('cuts days and months exactly where the local date changes', () => {
  const zones = fc.constantFrom('Europe/London', 'America/Santiago', 'Asia/Tehran', 'Africa/Cairo');
  const times = fc.array(fc.integer({ min: 0, max: 1.8e12 }), { maxLength: 5 });
  fc.assert(
    fc.property(zones, fc.constantFrom('day', 'month'), times, (timeZone, unit, times) => {
      const { format } = new Intl.DateTimeFormat('en', { timeZone, [unit]: 'numeric' });
      const assigner = calendar(unit, { timeZone });
      for (const time of times) {
        const { start, end } = windowAt(assigner, time);
        const isSame = [start - 1, start, end - 1, end].map((t) => format(t) === format(time));
        expect([start <= time && time < end, ...isSame]).toEqual([true, false, true, true, false]);
      }
    }),
  );
});

it('starts weeks on Monday, as tumbling does with an offset of four days', () => {
  fc.assert(
    fc.property(fc.integer({ min: -2e12, max: 2e12 }), (time) => {
      const monday = windowAt(calendar('week'), time);
      expect(new Date(monday.start).getUTCDay()).toBe(1);
      expect(monday).toEqual(windowAt(tumbling('7d', { offset: '4d' }), time));
      const sunday = windowAt(calendar('week', { weekStart: 'sunday' }), time);
      expect(new Date(sunday.start).getUTCDay()).toBe(0);
    }),
  );
});

it('gathers records that go back and forth over a boundary', () => {
  expect(lines(timed(1, -1, 2).pipe(windowAll(calendar('hour'))))).toEqual([
    '-3600000..0 onTime: -1',
    '0..3600000 onTime: 1,2',
  ]);
});

it('refuses what is not on the calendar', () => {
  expect(() => calendar('year')).toThrow(/unit/);
  expect(() => calendar('day', { timeZone: 'Mars/Olympus' })).toThrow(/timeZone.*Mars/);
  expect(() => calendar('day', { timezone: 'UTC' })).toThrow(/"timezone"/);
  expect(() => calendar('week', { weekStart: 1 })).toThrow(/weekStart/);
  expect(errorOf(timed(9e15).pipe(windowAll(calendar('day')))).code).toBe('INVALID_TIMESTAMP');
});
