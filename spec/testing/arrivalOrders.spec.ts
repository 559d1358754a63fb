import fc from 'fast-check';
import { pipe } from 'rxjs';
import { assignTimestamps, sum, tumbling, windowAll } from 'rxjs-datastream';
import { arrivalOrders, replayInOrders } from 'rxjs-datastream/testing';
import { describe, expect, it } from 'vitest';

describe('arrivalOrders', () => {
  it('keeps every record, and stays within the disorder', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(50)), fc.nat(20), fc.integer(), (times, disorder, seed) => {
        const orders = arrivalOrders(times, {
          timestamp: 0,
          maxOutOfOrderness: disorder,
          seed,
          runs: 5,
        });
        for (const order of orders) {
          expect(order.toSorted((a, b) => a - b)).toEqual(orders[0]);
          expect(
            order.filter((time, i) => Math.max(...order.slice(0, i)) - time > disorder),
          ).toEqual([]);
        }
        expect(orders[0]).toEqual(times.toSorted((a, b) => a - b));
      }),
    );
  });

  it('reaches the bound, and depends on the seed alone', () => {
    const orders = (seed) =>
      arrivalOrders([0, 5, 11], { timestamp: 0, maxOutOfOrderness: 5, seed });
    expect(new Set(orders(1).map(String))).toEqual(new Set(['0,5,11', '5,0,11']));
    expect(orders(1)).toEqual(orders(1));
    expect(orders(1)).not.toEqual(orders(2));
  });
});

describe('replayInOrders', () => {
  const totals = (maxOutOfOrderness) =>
    pipe(assignTimestamps(0, { maxOutOfOrderness }), windowAll(tumbling(10)), sum(0));
  const disorder = { timestamp: 0, maxOutOfOrderness: 3 };

  it('gives the result that all orders agree on', async () => {
    expect(await replayInOrders([12, 1, 9], totals(3), disorder)).toEqual([10, 12]);
  });

  it('finds a watermark that is one millisecond too eager', async () => {
    await expect(replayInOrders([12, 1, 9], totals(2), disorder)).rejects.toThrow(
      'order:   [1,12,9]\nmissing: [10]\nextra:   [1]',
    );
  });
});
