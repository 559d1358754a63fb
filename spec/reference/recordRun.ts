import { isObservable, Subscription, type Observable } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { createContext, Task } from '../../lib/engine/Task';
import { eventTimeMarbles } from '../../lib/testing';
import { tapStream } from '../../lib/testing/tapStream';
import type { Lane, Mark } from '../../lib/testing/Timeline';
import type { Entry } from './Entry';
import { createInputs, type Inputs } from './inputs';

export interface Run {
  readonly inputs: readonly Lane[];
  readonly outputs: readonly Lane[];
}

/** Runs an entry in virtual time, and gives what went in and what came out. A failure throws. */
export function recordRun({ run }: Entry): Run {
  const scheduler = new TestScheduler(() => {});
  const inputs: Lane[] = [];
  const outputs: Lane[] = [];
  const errors: unknown[] = [];

  function addLane(lanes: Lane[], name: string): (mark: Mark) => void {
    const marks: Lane['marks'] = [];
    lanes.push({ name, marks, hasTimes: true });
    return (mark) => marks.push({ frame: scheduler.now(), mark });
  }

  function watch(lanes: Lane[], name: string, stream: Observable<unknown>): void {
    const note = addLane(lanes, name);
    const sides = new Map<string, (mark: Mark) => void>();
    const task = new Task(new Subscription(), (error) => errors.push(error), createContext());
    tapStream(
      stream,
      {
        record(value, timestamp) {
          if (isObservable(value)) watch(lanes, `  ${nameOfInner(value)}`, value);
          note({ kind: 'record', value, timestamp });
        },
        sideOutput(tagId, value, timestamp) {
          if (!sides.has(tagId)) sides.set(tagId, addLane(lanes, `side:${tagId}`));
          sides.get(tagId)!({ kind: 'record', value, timestamp });
        },
        watermark: (timestamp) => note({ kind: 'watermark', timestamp }),
        idle: (isIdle) => note({ kind: isIdle ? 'idle' : 'active' }),
        end() {
          for (const each of [note, ...sides.values()]) each({ kind: 'complete' });
          task.close();
        },
      },
      task,
    );
  }

  scheduler.run(() => {
    const watched = new Proxy(createInputs(eventTimeMarbles(scheduler)), {
      get(all, name: keyof Inputs) {
        watch(inputs, name, all[name]);
        return all[name];
      },
    });
    watch(outputs, 'result', run(watched));
  });
  if (errors.length > 0) throw errors[0];
  return { inputs, outputs };
}

function nameOfInner(inner: Observable<unknown>): string {
  return 'key' in inner ? `key ${inner.key}` : `subtask ${'index' in inner && inner.index}`;
}
