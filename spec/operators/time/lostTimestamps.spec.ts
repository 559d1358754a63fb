import * as rx from 'rxjs';
import { assignTimestamps, sortByEventTime } from 'rxjs-datastream';
import { expect, it } from 'vitest';
import { collect, errorOf } from '../../support/collect';

it.each([
  ['startWith', rx.startWith(0)],
  ['endWith', rx.endWith(3)],
  ['mergeWith', rx.mergeWith(rx.of(3))],
  ['merge()', (source) => rx.merge(source, rx.EMPTY)],
  ['defer', (source) => rx.defer(() => source)],
  ['onErrorResumeNextWith', rx.onErrorResumeNextWith(rx.EMPTY)],
  ['publish and refCount', rx.pipe(rx.publish(), rx.refCount())],
  ['groupBy and mergeAll', rx.pipe(rx.groupBy(String), rx.mergeAll())],
])('loses timestamps after %s, until they are assigned again', (_name, operator) => {
  const lost = rx.of(1, 2).pipe(assignTimestamps(0), operator);
  expect(errorOf(lost.pipe(sortByEventTime()))).toMatchObject({ code: 'MISSING_TIMESTAMP' });
  expect(collect(lost.pipe(assignTimestamps(0), sortByEventTime()))).toEqual(collect(lost));
});
