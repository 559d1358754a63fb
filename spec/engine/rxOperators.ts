import * as rx from 'rxjs';

export type Numbers = rx.MonoTypeOperatorFunction<number>;

export interface Surroundings {
  readonly scheduler: rx.SchedulerLike;
  /** A second, hot input. */
  readonly side: rx.Observable<number>;
  readonly note: (event: string) => void;
}

const digest = rx.map((values: number[]) => values.reduce((hash, n) => (hash * 7 + n) % 1000, 1));

function failOnFive(n: number) {
  if (n === 5) throw 'five';
  return n;
}

/** RxJS's own operators, each from numbers to numbers so that they chain in any order. */
export const rxOperators: Record<string, (surroundings: Surroundings) => Numbers> = {
  map: () => rx.map((n, index) => n + index),
  throwingMap: () => rx.map(failOnFive),
  filter: () => rx.filter((n) => n % 3 > 0),
  scan: () => rx.scan((a, b) => a + b),
  reduce: () => rx.reduce((a, b) => a + b, 0),
  distinct: () => rx.distinct(),
  pairwise: () => rx.pipe(rx.pairwise(), digest),
  take: () => rx.take(2),
  takeLast: () => rx.takeLast(2),
  takeWhile: () => rx.takeWhile((n) => n < 7, true),
  takeUntil: ({ side }) => rx.takeUntil(side),
  takeUntilNow: () => rx.takeUntil(rx.of(1)),
  skipUntil: ({ side }) => rx.skipUntil(side),
  first: () => rx.first(),
  defaultIfEmpty: () => rx.defaultIfEmpty(0),
  startWith: () => rx.startWith(1, 2),
  endWith: () => rx.endWith(3),
  mergeWithSync: () => rx.mergeWith(rx.of(4, 5)),
  mergeWith: ({ side }) => rx.mergeWith(side),
  concatWith: ({ side }) => rx.concatWith(rx.of(6), side),
  raceWith: ({ side }) => rx.raceWith(side),
  zipWith: ({ side }) => rx.pipe(rx.zipWith(side), digest),
  combineLatestWithSync: () => rx.pipe(rx.combineLatestWith(rx.of(1, 2)), digest),
  combineLatestWith: ({ side }) => rx.pipe(rx.combineLatestWith(side), digest),
  withLatestFrom: ({ side }) => rx.pipe(rx.withLatestFrom(side), digest),
  repeat: () => rx.repeat(2),
  repeatLater: ({ side }) => rx.repeat({ count: 2, delay: () => side }),
  retry: () => rx.retry(1),
  retryLater: ({ side }) => rx.retry({ count: 1, delay: () => side }),
  catchError: () => rx.catchError(() => rx.of(7, 8)),
  materialize: () => rx.pipe(rx.materialize(), rx.dematerialize()),
  share: () => rx.share(),
  shareForGood: () => rx.share({ resetOnRefCountZero: false, resetOnComplete: false }),
  shareReplay: () => rx.shareReplay(2),
  shareReplayCounted: () => rx.shareReplay({ bufferSize: 1, refCount: true }),
  connect: () => rx.connect((shared) => rx.merge(shared, shared.pipe(rx.take(1)))),
  publishRefCount: () => rx.pipe(rx.publish(), rx.refCount()),
  finalize: ({ note }) => rx.finalize(() => note('finalize')),
  tap: ({ note }) =>
    rx.tap({
      subscribe: () => note('subscribe'),
      complete: () => note('complete'),
      error: () => note('error'),
      unsubscribe: () => note('unsubscribe'),
      finalize: () => note('finalize'),
    }),
  mergeMap: () => rx.mergeMap((n) => [n, n + 1]),
  concatMap: ({ scheduler }) => rx.concatMap((n) => rx.timer(n % 5, scheduler)),
  switchMap: ({ side }) => rx.switchMap((n) => side.pipe(rx.startWith(n))),
  exhaustMap: ({ side }) => rx.exhaustMap(() => side.pipe(rx.take(1))),
  expand: () => rx.expand((n) => (n === 4 ? [2] : [])),
  groupBy: () =>
    rx.pipe(
      rx.groupBy((n) => n % 2),
      rx.mergeMap(rx.count()),
    ),
  windowCount: () => rx.pipe(rx.windowCount(2), rx.concatMap(rx.toArray()), digest),
  buffer: ({ side }) => rx.pipe(rx.buffer(side), digest),
  bufferCount: () => rx.pipe(rx.bufferCount(2, 1), digest),
  bufferTime: ({ scheduler }) => rx.pipe(rx.bufferTime(40, scheduler), digest),
  sample: ({ side }) => rx.sample(side),
  delay: ({ scheduler }) => rx.delay(4, scheduler),
  debounceTime: ({ scheduler }) => rx.debounceTime(4, scheduler),
  throttleTime: ({ scheduler }) => rx.throttleTime(4, scheduler, { leading: true, trailing: true }),
  timeout: ({ scheduler }) => rx.timeout({ each: 5, with: () => rx.of(9), scheduler }),
  observeOn: () => rx.observeOn(rx.queueScheduler),
  subscribeOn: ({ scheduler }) => rx.subscribeOn(scheduler, 1),
};
