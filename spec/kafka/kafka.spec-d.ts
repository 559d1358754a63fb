import type { Observable } from 'rxjs';
import { readKafka, writeKafka } from 'rxjs-datastream/kafka';
import { expectTypeOf, it } from 'vitest';

interface Order {
  shop: string;
  at: number;
  lines: string[];
}

const where = { brokers: ['127.0.0.1:9092'], topic: 'orders' };

it('infers the records of a source', () => {
  expectTypeOf(readKafka(where)).toEqualTypeOf<Observable<unknown>>();
  expectTypeOf(readKafka({ ...where, format: 'string' })).toEqualTypeOf<Observable<string>>();
  expectTypeOf(readKafka({ ...where, deserialize: ({ value }) => value?.length })).toEqualTypeOf<
    Observable<number>
  >();
  expectTypeOf(readKafka<Order>({ ...where, timestamp: 'at' })).toEqualTypeOf<Observable<Order>>();
  // @ts-expect-error There is no such field.
  readKafka<Order>({ ...where, timestamp: 'time' });
  // @ts-expect-error Text is not an order.
  readKafka<Order>({ ...where, format: 'string' });
});

it("checks a sink's key against its records", () => {
  const orders$ = readKafka<Order>(where);
  expectTypeOf(orders$.pipe(writeKafka({ ...where, key: 'shop' }))).toEqualTypeOf(orders$);
  orders$.pipe(writeKafka({ ...where, serialize: ({ shop }) => ({ value: shop }) }));
  // @ts-expect-error A list is no key.
  orders$.pipe(writeKafka({ ...where, key: 'lines' }));
});
