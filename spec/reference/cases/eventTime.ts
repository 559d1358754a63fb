import {
  assignTimestamps,
  fromStreamElements,
  outputTag,
  sortByEventTime,
  toStreamElements,
} from '../../../lib';
import type { Section } from '../Entry';

export const eventTime: Section = {
  title: 'Event time',
  topic: 'event-time.md',
  module: import.meta.url,
  entries: [
    {
      name: 'assignTimestamps',
      contract:
        'Gives each record its event time, and the stream a watermark that trails the latest.',
      run: ({ events$ }) => events$.pipe(assignTimestamps('at', { maxOutOfOrderness: 2 })),
    },
    {
      name: 'sortByEventTime',
      contract: 'Holds each record until the watermark reaches it, and emits in order of time.',
      topic: 'event-time.md#sorting-records-that-arrive-out-of-order',
      run: ({ timed$ }) => timed$.pipe(sortByEventTime({ lateOutput: outputTag('late') })),
    },
    {
      name: 'toStreamElements',
      contract: 'Shows records, watermarks and idleness as plain values.',
      topic: 'event-time.md#your-own-watermarks',
      run: ({ views$ }) => views$.pipe(toStreamElements()),
    },
    {
      name: 'fromStreamElements',
      contract: 'Turns what `toStreamElements` gives back into a stream with event time.',
      topic: 'event-time.md#your-own-watermarks',
      run: ({ elements$ }) => elements$.pipe(fromStreamElements()),
    },
  ],
};
