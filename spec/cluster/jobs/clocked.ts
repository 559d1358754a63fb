import * as ds from 'rxjs-datastream';
import { writeKafka } from 'rxjs-datastream/kafka';
import { asJob, sales, writeTo } from './support';

const unreported = ds.valueState<number>('unreported');

/** An endless job. Each of its outputs accounts for every sale once, whatever the clock says. */
export default asJob((folder) => {
  const byShop$ = sales(folder, Infinity).pipe(ds.keyBy('shop'));
  const counts$ = byShop$.pipe(
    ds.window(ds.tumbling('1s', { time: 'processing' })),
    ds.aggregate(ds.agg.count()),
    ds.map(({ value }) => value),
    writeTo(folder, 'counts'),
  );
  const timers$ = byShop$.pipe(
    ds.keyedProcess({
      processElement(_, { getState, timerService }) {
        const count = getState(unreported).value() ?? 0;
        if (count === 0) timerService.registerProcessingTimeTimer(Date.now() + 1500);
        getState(unreported).update(count + 1);
      },
      onTimer(_, { getState }) {
        const count = getState(unreported).value();
        getState(unreported).clear();
        return [count];
      },
    }),
    writeTo(folder, 'timers'),
  );
  const ids$ = byShop$.pipe(
    ds.keyedProcess(({ id }) => [id]),
    writeKafka({ brokers: [process.env.BROKER!], topic: 'ids', transactionalId: 'ids' }),
  );
  return [counts$, timers$, ids$];
});
