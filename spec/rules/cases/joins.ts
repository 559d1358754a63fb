import * as rx from 'rxjs';
import { assignTimestamps, coGroup, intervalJoin, join, tumbling } from 'rxjs-datastream';
import { bad, Reading, type Call, type Family } from '../Family';

const timed = assignTimestamps<Reading>('time');
const others$ = rx.of(new Reading(2), new Reading(5)).pipe(timed);
const keys = (call: Call = rx.identity) => ({
  leftKey: (r: Reading) => call(r.id),
  rightKey: (r: Reading) => r.id,
});
const window = tumbling(40);
const bounds = { lower: -20, upper: 20 };

export default {
  operators: {
    join: {
      pipelines: {
        inner: (call) => rx.pipe(timed, join(others$, { ...keys(call), window })),
        outer: () =>
          rx.pipe(timed, join(others$, { ...keys(), window, type: 'left', allowedLateness: 10 })),
        'in processing time': () =>
          join(rx.EMPTY, {
            ...keys(),
            window: tumbling('1s', { time: 'processing' }),
            type: 'full',
          }),
      },
      badArguments: [
        () => join(bad([]), { ...keys(), window }),
        () => join(others$, bad(undefined)),
        () => join(others$, bad(keys())),
        () => join(others$, { ...keys(), window, type: bad('outer') }),
        () => join(others$, bad({ leftKey: ['id', 'time'], rightKey: 'id', window })),
      ],
    },
    coGroup: {
      pipelines: {
        'as the left input': (call) => rx.pipe(timed, coGroup(rx.EMPTY, { ...keys(call), window })),
        'as the right input': () => (source) =>
          rx.EMPTY.pipe(coGroup(source.pipe(timed), { ...keys(), window })),
      },
      badArguments: [
        () => coGroup(others$, bad({ leftKey: 'id', window })),
        () => coGroup(others$, bad({ ...keys(), window, type: 'left' })),
      ],
    },
    intervalJoin: {
      pipelines: {
        // Pairs come in order of arrival, so the fixed input is the one that is subscribed first.
        inner: (call) => (source) =>
          others$.pipe(
            intervalJoin(source.pipe(timed), { ...keys(), rightKey: (r) => call(r.id), ...bounds }),
          ),
        outer: () => (source) =>
          others$.pipe(intervalJoin(source.pipe(timed), { ...keys(), ...bounds, type: 'right' })),
      },
      badArguments: [
        () => intervalJoin(others$, { ...keys(), lower: 2, upper: 1 }),
        () => intervalJoin(others$, bad({ ...keys(), lower: 0 })),
        () => intervalJoin(others$, { ...keys(), ...bounds, lowerExclusive: bad('false') }),
        () => intervalJoin(others$, { ...keys(), ...bounds, onLeftLate: bad(1) }),
        () => intervalJoin(others$, { ...keys(), ...bounds, rightLateOutput: bad('late') }),
      ],
    },
  },
} satisfies Family;
