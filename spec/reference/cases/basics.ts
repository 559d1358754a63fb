import { timer } from 'rxjs';
import { asyncMap, filter, flatMap, iterate, map, project } from '../../../lib';
import type { Section } from '../Entry';

export const basics: Section = {
  title: 'Records',
  topic: 'transformations.md#one-record-at-a-time',
  module: import.meta.url,
  entries: [
    {
      name: 'map',
      contract: "Emits the function's result for each record.",
      run: ({ numbers$ }) => numbers$.pipe(map((n) => n * 10)),
    },
    {
      name: 'filter',
      contract: 'Keeps the records for which the function is true.',
      run: ({ numbers$ }) => numbers$.pipe(filter((n) => n % 2 === 1)),
    },
    {
      name: 'flatMap',
      contract: 'Emits what the function returns as an iterable, or passes to `out.collect`.',
      run: ({ words$ }) => words$.pipe(flatMap((word) => [...word])),
    },
    {
      name: 'project',
      contract: "Emits a tuple of each record's fields.",
      run: ({ sales$ }) => sales$.pipe(project('amount', 'shop')),
    },
    {
      name: 'asyncMap',
      contract:
        'Runs an asynchronous call for each record, several at once, and keeps order and event time.',
      topic: 'async.md',
      showsClock: true,
      run: ({ timed$ }) =>
        timed$.pipe(
          asyncMap((letter) => timer(letter === 'a' ? 5 : 1).pipe(map(() => letter.toUpperCase()))),
        ),
    },
    {
      name: 'iterate',
      contract: 'Sends `feedback` round the loop again, and emits `output`.',
      topic: 'loops.md',
      run: ({ numbers$ }) =>
        numbers$.pipe(
          iterate((loop$) => ({
            feedback: loop$.pipe(
              filter((n) => n < 5),
              map((n) => n * 2),
            ),
            output: loop$.pipe(filter((n) => n >= 5)),
          })),
        ),
    },
  ],
};
