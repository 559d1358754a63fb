import { Subscription, type Observable } from 'rxjs';
import type { TestScheduler } from 'rxjs/testing';
import { checkMethods, checkObservable, checkOptions } from '../engine/arguments';
import { checkSideOutput } from '../engine/OutputTag';
import type { Sink } from '../engine/Sink';
import { Stream } from '../engine/Stream';
import { createContext, Task } from '../engine/Task';
import { positiveMillis, type Duration } from '../time/Duration';
import { WatermarkEmitter } from '../time/WatermarkOutput';
import { drawTimelines } from './drawTimelines';
import { isEqual } from './isEqual';
import { parseTimeline, type MarbleValues } from './parseTimeline';
import { tapStream } from './tapStream';
import { RECORDS, tagIdOfLane, WATERMARKS, type Lane, type Mark, type Timeline } from './Timeline';

const NAME = 'eventTimeMarbles';
const MISMATCH = 'The stream does not match its diagram.';

/** Marble diagrams with lanes for timestamps, watermarks and side outputs. */
export interface EventTimeMarbles {
  /** A stream that plays the diagram from the moment of each subscription. `#` fails with `error`. */
  cold<T = string>(diagram: string, values?: MarbleValues<T>, error?: unknown): Observable<T>;
  /** Subscribes now, and checks the lanes that are drawn when the scheduler has run out of work. */
  expectStream(stream: Observable<unknown>): {
    toBe(diagram: string, values?: MarbleValues<unknown>): void;
  };
}

/**
 * Event-time marbles on a `TestScheduler`, for any test framework. A column is one `frame` of
 * virtual time, by default the scheduler's own. A failure throws with both timelines drawn.
 *
 * @example
 * const { cold, expectStream } = eventTimeMarbles(m.scheduler);
 * const source = cold(`
 *   records     a-b-|
 *   times       1 5
 *   watermarks     9`, { a: 1, b: 2 });
 * expectStream(source.pipe(windowAll(tumbling(10)), sum(0))).toBe('records ---x|', { x: 3 });
 */
export function eventTimeMarbles(
  scheduler: TestScheduler,
  options: { readonly frame?: Duration } = {},
): EventTimeMarbles {
  checkMethods(NAME, 'the scheduler', scheduler, ['createTime', 'schedule']);
  checkOptions(NAME, options, ['frame']);
  const frame =
    options.frame === undefined ? undefined : positiveMillis(NAME, 'frame', options.frame);
  // Asked each time, because `run` changes the scheduler's frame from 10 ms to 1.
  const frameLength = (): number => frame ?? scheduler.createTime('-|');
  return {
    cold: (diagram, values, error = 'error') =>
      play(parseTimeline(diagram, values), error, scheduler, frameLength()),
    expectStream: (stream) => ({
      toBe(diagram, values) {
        checkObservable(NAME, 'the stream', stream);
        const expected = parseTimeline(diagram, values);
        for (const { name } of expected) {
          const tagId = tagIdOfLane(name);
          if (tagId !== undefined) checkSideOutput(NAME, stream, tagId);
        }
        // Made now, so that its stack shows the expectation and not the scheduler.
        const failure = new Error(MISMATCH);
        const actual = recordLanes(stream, expected, scheduler, frameLength());
        atLastFrame(scheduler, () => {
          if (isEqual(comparable(expected), comparable(actual))) return;
          const drawing = `${MISMATCH}\n\n${drawTimelines(expected, actual, values)}\n`;
          failure.stack = failure.stack?.replace(MISMATCH, () => drawing);
          failure.message = drawing;
          throw failure;
        });
      },
    }),
  };
}

function play<T>(
  timeline: Timeline,
  error: unknown,
  scheduler: TestScheduler,
  frameLength: number,
): Observable<T> {
  // Within a frame: records, then watermarks, then the end.
  const rank = ({ kind }: Mark): number =>
    kind === 'record' ? 0 : kind === 'complete' || kind === 'error' ? 2 : 1;
  const steps = timeline
    .flatMap(({ name, marks }) => marks.map((each) => ({ ...each, tagId: tagIdOfLane(name) })))
    .sort((a, b) => a.frame - b.frame || rank(a.mark) - rank(b.mark));
  const description = {
    name: 'cold',
    inputs: [],
    hasEventTime: timeline.some(({ name, hasTimes }) => hasTimes || name === WATERMARKS),
    sideOutputs: 'any',
  } as const;
  return new Stream<T>(description, (out, task) => {
    const watermarks = new WatermarkEmitter(NAME, out);
    const emit = (mark: Mark, tagId: string | undefined): void => {
      if (mark.kind === 'watermark') watermarks.emitWatermark(mark.timestamp);
      else if (mark.kind === 'idle') watermarks.markIdle();
      else if (mark.kind === 'active') watermarks.markActive();
      else if (mark.kind === 'error') throw error;
      else if (mark.kind !== 'record') out.end();
      else if (tagId === undefined) out.record(mark.value as T, mark.timestamp);
      else out.sideOutput?.(tagId, mark.value, mark.timestamp);
    };
    for (const { frame, mark, tagId } of steps) {
      if (tagId !== undefined && mark.kind !== 'record') continue;
      task.onClose(
        scheduler.schedule(() => task.run(() => emit(mark, tagId)), frame * frameLength),
      );
    }
  });
}

/** Runs `stream`, and fills a lane for each that is `expected`. */
function recordLanes(
  stream: Observable<unknown>,
  expected: Timeline,
  scheduler: TestScheduler,
  frameLength: number,
): Timeline {
  const lanes = expected.map((lane): Lane => ({ ...lane, marks: [] }));
  const note = (name: string, mark: Mark): void => {
    lanes
      .find((lane) => lane.name === name)
      ?.marks.push({ frame: scheduler.now() / frameLength, mark });
  };
  const task = new Task(
    new Subscription(),
    (error) => note(RECORDS, { kind: 'error', error }),
    createContext(),
  );
  const sink: Sink<unknown> = {
    record: (value, timestamp) => note(RECORDS, { kind: 'record', value, timestamp }),
    sideOutput: (tagId, value, timestamp) =>
      note(`side:${tagId}`, { kind: 'record', value, timestamp }),
    watermark: (timestamp) => note(WATERMARKS, { kind: 'watermark', timestamp }),
    idle: (isIdle) => note(WATERMARKS, { kind: isIdle ? 'idle' : 'active' }),
    end() {
      note(RECORDS, { kind: 'complete' });
      task.close();
    },
  };
  scheduler.schedule(() => tapStream(stream, sink, task));
  return lanes;
}

/** Leaves out what a diagram does not state. A side output ends with the main one, drawn or not. */
function comparable(timeline: Timeline): unknown {
  return timeline.map(({ name, marks, hasTimes }) =>
    marks
      .filter(({ mark }) => mark.kind === 'record' || !tagIdOfLane(name))
      .map(({ frame, mark }) => {
        if (mark.kind === 'record' && !hasTimes) return [frame, mark.kind, mark.value];
        return [frame, mark.kind === 'error' ? mark.kind : mark];
      }),
  );
}

/** What `check` throws comes out of the scheduler's `flush`, and so fails the test. */
function atLastFrame(scheduler: TestScheduler, check: () => void): void {
  const lastFrame = Math.min(scheduler.maxFrames, Number.MAX_SAFE_INTEGER);
  scheduler.schedule(check, lastFrame - scheduler.now());
}
