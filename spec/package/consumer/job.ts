import { filter, of } from 'rxjs';
import { agg, aggregate, assignTimestamps, keyBy, tumbling, window } from 'rxjs-datastream';

of(
  { shop: 'north', time: 10_000, amount: 5 },
  { shop: 'south', time: 62_000, amount: 7 },
  { shop: 'south', time: 63_000, amount: -1 },
  { shop: 'north', time: 59_000, amount: 3 },
)
  .pipe(
    assignTimestamps('time', { maxOutOfOrderness: '5s' }),
    filter(({ amount }) => amount > 0),
    keyBy('shop'),
    window(tumbling('1m')),
    aggregate({ total: agg.sum('amount') }),
  )
  .subscribe(({ key, window, value }) => console.log(`${key} ${window.start} ${value.total}`));
