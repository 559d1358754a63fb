import { keyBy, keyedProcess, outputTag, process } from '../../../lib';
import type { Section } from '../Entry';

export const processFunctions: Section = {
  title: 'Process functions',
  topic: 'state.md#process-functions',
  module: import.meta.url,
  entries: [
    {
      name: 'process',
      contract:
        'Calls a function for each record, with its timestamp, the watermark and side outputs.',
      run: ({ timed$ }) =>
        timed$.pipe(
          process((letter, ctx) =>
            ctx.timestamp! > ctx.timerService.currentWatermark()
              ? [letter]
              : ctx.output(outputTag('behind'), letter),
          ),
        ),
    },
    {
      name: 'keyedProcess',
      contract: 'Does as `process`, with state and timers for each key.',
      run: ({ hits$ }) =>
        hits$.pipe(
          keyBy('page'),
          keyedProcess({
            processElement: (_hit, ctx) =>
              ctx.timerService.registerEventTimeTimer(ctx.timestamp! + 5),
            onTimer: (_time, ctx) => [ctx.key],
          }),
        ),
    },
  ],
};
