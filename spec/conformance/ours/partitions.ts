import { pipe, type Observable, type OperatorFunction } from 'rxjs';
import * as ds from 'rxjs-datastream';
import type { KeyType, Row, Step } from '../Scenario';
import { keyOf, noting, valueOf } from './rows';

const KEYS: Record<KeyType, [(row: Row) => ds.Key, ...((row: Row) => ds.Key)[]]> = {
  String: [keyOf],
  Integer: [([key]) => Number(key)],
  Long: [([key]) => BigInt(key)],
  Double: [([key]) => Number(key)],
  Boolean: [([key]) => key === 'true'],
  Tuple: [keyOf, valueOf],
};

const noteSubtask = () =>
  ds.perSubtask((subtask: Observable<Row>) =>
    subtask.pipe(ds.map((row) => noting(row, `/${(subtask as ds.Subtask<Row>).index}`))),
  );

export function keyGroups(type: KeyType, parallelism: number): OperatorFunction<Row, Row> {
  return pipe(ds.partitionByKey<Row>(parallelism, ...KEYS[type]), noteSubtask(), ds.gather());
}

export function partition({
  by,
  parallelism,
  rescale,
}: Step & { op: 'partition' }): OperatorFunction<Row, Row> {
  const partitioner = {
    key: () => ds.partitionByKey<Row>(parallelism, keyOf),
    value: () =>
      ds.partitionCustom<Row, typeof valueOf>(
        parallelism,
        (value, count) => value % count,
        valueOf,
      ),
    broadcast: () => ds.broadcast<Row>(parallelism),
  }[by]();
  return rescale === undefined
    ? pipe(partitioner, noteSubtask(), ds.gather())
    : pipe(partitioner, noteSubtask(), ds.rescale(rescale), noteSubtask(), ds.gather());
}
