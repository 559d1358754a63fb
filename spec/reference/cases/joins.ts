import { coGroup, intervalJoin, join, tumbling } from '../../../lib';
import type { Section } from '../Entry';

export const joins: Section = {
  title: 'Joins',
  topic: 'joins.md#window-join-and-cogroup',
  module: import.meta.url,
  entries: [
    {
      name: 'join',
      contract: 'Emits each pair of records that share a key and a window, when that window fires.',
      run: ({ views$, clicks$ }) =>
        views$.pipe(join(clicks$, { leftKey: 'page', rightKey: 'page', window: tumbling(10) })),
    },
    {
      name: 'coGroup',
      contract: "Emits both streams' records for each key and window, even if one side has none.",
      run: ({ views$, clicks$ }) =>
        views$.pipe(coGroup(clicks$, { leftKey: 'page', rightKey: 'page', window: tumbling(10) })),
    },
    {
      name: 'intervalJoin',
      contract:
        'Emits each pair with one key whose right record is from `lower` to `upper` after the left, as soon as both have come.',
      topic: 'joins.md#interval-join',
      run: ({ views$, clicks$ }) =>
        views$.pipe(
          intervalJoin(clicks$, { leftKey: 'page', rightKey: 'page', lower: 0, upper: 5 }),
        ),
    },
  ],
};
