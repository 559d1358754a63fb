import { Subject, VirtualTimeScheduler, type Observable } from 'rxjs';
import {
  fromStreamElements,
  getSideOutput,
  record,
  toStreamElements,
  watermark,
  type StreamElement,
} from 'rxjs-datastream';
import type { Answer, Event, Row, Scenario } from '../Scenario';
import { lineOf, SIDE } from './rows';
import { applyStep } from './steps';
import type { Outputs } from './windows';

/** Plays a scenario through the public API, and answers in the form that Flink's side does. */
export function runOurs({ driver, steps, script, fails }: Scenario): Answer {
  const scheduler = new VirtualTimeScheduler(undefined, 0);
  const inputCount = Math.max(...script.map(({ input = 0 }) => input)) + 1;
  const inputs = Array.from({ length: inputCount }, () => new Subject<StreamElement<Row>>());
  const [first, ...others] = inputs.map((input) => input.pipe(fromStreamElements()));
  const outputs = steps.reduce<Outputs>(
    ({ main }, step) => applyStep(step, [main, ...others], scheduler),
    { main: first },
  );

  const errors: unknown[] = [];
  const listen = (rows$: Observable<Row>) => {
    const lines: string[] = [];
    rows$.pipe(toStreamElements()).subscribe({
      next: (element) => lines.push(lineOf(element)),
      error: (error) => errors.push(error),
    });
    return lines;
  };
  const { sideOutput } = steps.at(-1)!;
  const side = sideOutput ? listen((outputs.origin ?? outputs.main).pipe(getSideOutput(SIDE))) : [];
  const main = listen(outputs.main);

  const answer: string[][] = [];
  for (const event of script) {
    if (event.kind === 'clock') scheduler.maxFrames = event.time;
    else send(event, inputs[event.input ?? 0]);
    scheduler.flush();
    scheduler.frame = scheduler.maxFrames;
    if (errors.length > 0 && !fails) throw errors[0];
    if (errors.length > 0) return [...answer, ['failed']];
    if (driver === 'cluster') continue;
    // A harness keeps only the records of a side output.
    const sideRecords = side.splice(0).filter((line) => !/^(watermark|idle|active)/.test(line));
    answer.push([...main.splice(0), ...sideRecords.map((line) => `side ${line}`)]);
  }
  return driver === 'cluster' ? [main, side] : answer;
}

function send(event: Event, input: Subject<StreamElement<Row>>) {
  if (event.kind === 'record') input.next(record(event.row, event.time));
  else if (event.kind === 'watermark') input.next(watermark(event.time));
  else if (event.kind === 'idle' || event.kind === 'active') input.next({ kind: event.kind });
  else input.complete();
}
