import type { Observable, OperatorFunction } from 'rxjs';
import { checkCount, checkFlag, checkFunction, checkOptions } from '../../engine/arguments';
import { DataStreamError, show } from '../../engine/DataStreamError';
import { MAX_BUFFERED } from '../../engine/limits';
import { chain, Stream } from '../../engine/Stream';
import { hasEventTime, nodeOf, type SubtaskInfo } from '../../engine/StreamNode';
import { mapSubtasks } from '../../operators/partitioning/mapSubtasks';
import type { Subtask } from '../../operators/partitioning/Subtask';
import { isPort, type WorkerLike } from './Port';
import { WorkerOperator } from './WorkerOperator';
import { WorkerState } from './WorkerState';

const NAME = 'perWorker';

/** The options of `perWorker`. */
export interface PerWorkerOptions {
  /** The most records and watermarks in one message. Defaults to 512. */
  readonly batchSize?: number;
  /** Must be set if event time starts inside the worker, so that `gather` waits for every one. */
  readonly eventTime?: boolean;
}

/**
 * Like `perSubtask`, but runs each subtask in a worker of its own, whose module calls
 * `serveOperator`. Records travel by structured cloning. A worker is created on subscription, and
 * terminated when its subtask ends, fails or is unsubscribed. `R` is the type of its output.
 *
 * @example
 * const start = () => new Worker(new URL('./score.ts', import.meta.url), { type: 'module' });
 * orders$.pipe(partitionByKey(4, 'shop'), perWorker<Score>(start), gather());
 */
export function perWorker<R = unknown>(
  createWorker: (subtask: SubtaskInfo) => WorkerLike,
  options: PerWorkerOptions = {},
): OperatorFunction<Subtask<unknown>, Subtask<R>> {
  checkFunction(NAME, 'the worker factory', createWorker);
  checkOptions(NAME, options, ['batchSize', 'eventTime']);
  const { batchSize = 512, eventTime = false } = options;
  checkCount(NAME, 'batchSize', batchSize, MAX_BUFFERED);
  checkFlag(NAME, 'eventTime', eventTime);

  const inWorker = (input: Subtask<unknown>, source: Observable<unknown>): Observable<R> => {
    const subtask = { index: input.index, parallelism: input.parallelism };
    const time = { input: hasEventTime(input), output: hasEventTime(input) || eventTime };
    const description = { name: NAME, inputs: [input], hasEventTime: time.output };
    return new Stream<R>(description, (out, task) => {
      const worker = checkWorker(createWorker(subtask));
      const operator = new WorkerOperator(worker, subtask.index, batchSize, out, task);
      const { link, inputTask } = operator;
      const state = new WorkerState(operator, nodeOf(source)?.depth ?? 0);
      let isKept = false;
      inputTask.onClose(() => (isKept ? link.post({ datastream: 'stop' }) : void link.terminate()));
      task.keep(state);
      isKept = task.isCheckpointed;

      const restore = state.restored?.snapshots;
      const checkpoints = isKept ? { isRoutedByKey: isRoutedByKey(source), restore } : undefined;
      link.post({ datastream: 'start', subtask, batchSize, hasEventTime: time, checkpoints });
      state.replay();
      chain(input, operator.input, inputTask);
    });
  };
  return (source) => source.pipe(mapSubtasks(NAME, (input) => inWorker(input, source)));
}

function checkWorker(worker: WorkerLike): WorkerLike {
  if (isPort(worker) && typeof worker.terminate === 'function') return worker;
  const message = `the worker factory gave ${show(worker)}. It must return a new Worker.`;
  throw new DataStreamError('INVALID_RESULT', NAME, message);
}

function isRoutedByKey(subtasks: Observable<unknown>): boolean {
  const node = nodeOf(subtasks);
  const keepsRoutes = node?.name === 'perSubtask' || node?.name === NAME;
  return keepsRoutes ? isRoutedByKey(node.inputs[0]) : node?.name === 'partitionByKey';
}
