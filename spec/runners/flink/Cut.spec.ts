import { filter as rxFilter, of, scan, Subject, type Observable } from 'rxjs';
import * as ds from 'rxjs-datastream';
import { readKafka, writeKafka } from 'rxjs-datastream/kafka';
import { readJsonLines, readTextFile, writeAsText } from 'rxjs-datastream/node';
import { perWorker } from 'rxjs-datastream/workers';
import { describe, expect, it } from 'vitest';
import { Cut } from '../../../lib/runners/flink/plan/Cut';

const kafka = { brokers: ['127.0.0.1:9092'], topic: 'sales' };
const sales = () => ds.fromCollection([{ shop: 'a', amount: 1, time: 0 }]);
const totals = () => sales().pipe(ds.keyBy('shop'), ds.sum('amount'));
const same = <T>() => ds.map((value: T) => value);

/** Each stage as its name, its parallelism and the stages that it reads. */
function stagesOf(streams: Observable<unknown> | Observable<unknown>[], parallelism = 4): string[] {
  return new Cut([streams].flat(), parallelism).plan.stages.map(({ name, parallelism, inputs }) =>
    [`${name} x${parallelism}`, ...inputs.map(({ stage }) => stage)].join(' < '),
  );
}

describe('the cut of a job', () => {
  it('starts a stage at each keyBy, and chains what follows', () => {
    const job = totals().pipe(
      same(),
      ds.keyBy('amount'),
      ds.countWindow(2),
      ds.max('time'),
      ds.uid('latest'),
      ds.print(),
    );
    expect(stagesOf(job)).toEqual([
      'fromCollection x1',
      'sum, map x4 < 0',
      "countWindow, max 'latest', print x4 < 1",
    ]);
  });

  it("gives a partitioner's stage its own parallelism", () => {
    const job = sales().pipe(ds.rebalance(3), ds.perSubtask(same()), ds.gather(), same());
    expect(stagesOf(job)).toEqual([
      'fromCollection x1',
      'rebalance, perSubtask, gather, map x3 < 0',
    ]);
  });

  it('gives one subtask to an operator that needs all records', () => {
    expect(stagesOf(totals().pipe(ds.countWindowAll(2), same()))[2]).toBe(
      'countWindowAll, map x1 < 1',
    );
    expect(stagesOf(totals().pipe(ds.sortByEventTime()))[2]).toBe('sortByEventTime x1 < 1');
    const panes = sales().pipe(ds.keyBy('shop'), ds.countWindow(2), ds.sortByEventTime());
    expect(stagesOf(panes)[1]).toBe('countWindow, sortByEventTime x1 < 0');
  });

  it('is the same at every parallelism, so that savepoints fit', () => {
    const job = () => totals().pipe(ds.countWindowAll(2), ds.sum('amount'));
    const shape = (parallelism: number) =>
      new Cut([job()], parallelism).plan.stages.map(({ id, name }) => [id, name]);
    expect(shape(1)).toEqual(shape(4));
  });

  it('starts a stage where inputs meet, and runs a shared stream once', () => {
    const left = totals();
    const joined = left.pipe(
      ds.intervalJoin(left, { leftKey: 'shop', rightKey: 'shop', lower: 0, upper: 1 }),
    );
    expect(stagesOf([joined, left.pipe(ds.union(sales()))])).toEqual([
      'fromCollection x1',
      'sum x4 < 0',
      'intervalJoin x4 < 1 < 1',
      'fromCollection x1',
      'union x4 < 1 < 3',
    ]);
  });

  it('spreads connected inputs only if both are keyed, or one is broadcast', () => {
    const keyed = () => sales().pipe(ds.keyBy('shop'));
    const coMap = ds.coMap({ map1: () => 1, map2: () => 2 });
    const broadcast = ds.broadcastProcess({ processElement() {}, processBroadcastElement() {} });
    const last = (stream: Observable<unknown>) => stagesOf(stream).at(-1);
    expect(last(keyed().pipe(ds.connect(keyed()), coMap))).toBe('coMap x4 < 0 < 1');
    expect(last(keyed().pipe(ds.connect(sales()), coMap))).toBe('coMap x1 < 0 < 1');
    expect(last(keyed().pipe(ds.connect(sales()), broadcast))).toBe('broadcastProcess x4 < 0 < 1');
    expect(last(sales().pipe(ds.connect(totals()), broadcast))).toBe('broadcastProcess x1 < 0 < 2');
  });

  it('hands file and Kafka connectors to Flink', () => {
    const jobs = [
      readKafka(kafka).pipe(writeAsText('out')),
      readTextFile('in').pipe(writeKafka({ ...kafka, transactionalId: 'id' })),
    ];
    expect(new Cut(jobs, 4).plan.stages).toMatchObject([
      { parallelism: 4, source: { type: 'kafkaSource' }, sinks: [{ connector: { path: 'out' } }] },
      { parallelism: 1, source: { path: 'in' }, sinks: [{ connector: { type: 'kafkaSink' } }] },
    ]);
  });
});

describe('what cannot run on Flink', () => {
  const inSubtasks = (operator: (subtask: Observable<unknown>) => Observable<unknown>) =>
    sales().pipe(ds.rebalance(2), ds.perSubtask(operator), ds.gather());
  const noWorker = (): never => expect.unreachable();
  const cases: [operator: string, reason: string, job: () => Observable<unknown>][] = [
    ['Subject', 'memory of one process', () => new Subject().pipe(same())],
    ['Subject', 'memory of one process', () => sales().pipe(ds.union(new Subject()))],
    ['Observable', 'no position', () => of(1).pipe(same())],
    [
      'iterate',
      'no loops',
      () => sales().pipe(ds.iterate((loop) => ({ feedback: loop, output: loop }))),
    ],
    ['perKey', 'keyedProcess', () => sales().pipe(ds.keyBy('shop'), ds.perKey(same()))],
    ['rxjs', 'after sum', () => totals().pipe(scan((n) => n + 1, 0))],
    ['rxjs', 'stateless', () => inSubtasks(scan((n: number) => n + 1, 0))],
    ['writeAsText', 'inside perSubtask', () => inSubtasks(writeAsText('out'))],
    [
      'perWorker',
      'Use perSubtask',
      () => sales().pipe(ds.rebalance(2), perWorker(noWorker), ds.gather()),
    ],
    ['rescale', 'gather', () => sales().pipe(ds.rebalance(2), ds.rescale(4), ds.gather())],
    [
      'checkpointed',
      'Flink takes',
      () => sales().pipe(ds.checkpointed({ storage: ds.memoryStorage() })),
    ],
    ['rebalance', 'perSubtask or gather', () => sales().pipe(ds.rebalance(2))],
    ['keyBy', 'keyed operator', () => sales().pipe(ds.keyBy('shop'), same())],
    ['connect', 'keyed input', () => sales().pipe(ds.keyBy('shop'), ds.connect(sales()), same())],
    ['readKafka', 'deserialize', () => readKafka({ ...kafka, deserialize: () => 1 })],
    [
      'readKafka',
      'assignTimestamps',
      () => readKafka<{ time: number }>({ ...kafka, timestamp: 'time' }),
    ],
    ['writeKafka', 'transactionalId', () => sales().pipe(writeKafka(kafka))],
    ['readTextFile', 'encoding', () => readTextFile('in', { encoding: 'latin1' })],
    [
      'readJsonLines',
      'badLineOutput',
      () => readJsonLines('in', { badLineOutput: ds.outputTag('bad') }),
    ],
  ];

  it.each(cases)('refuses %s, saying "%s"', (operator, reason, job) => {
    const message = expect.stringContaining(reason);
    expect(() => new Cut([job()], 2)).toThrow(
      expect.objectContaining({ code: 'NOT_DISTRIBUTABLE', operator, message }),
    );
  });

  it('refuses a uid that is used twice', () => {
    const job = sales().pipe(ds.uid('a'), same(), ds.uid('a'));
    expect(() => new Cut([job], 2)).toThrow("the uid 'a' is taken");
  });

  it('takes an RxJS operator that is declared stateless', () => {
    expect(stagesOf(totals().pipe(ds.stateless(rxFilter(Boolean))))[1]).toBe('sum, rxjs x4 < 0');
  });
});
