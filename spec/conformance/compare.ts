import { runOurs } from './ours/run';
import type { Answer, Event, Scenario } from './Scenario';

/** Describes the first difference between our answer and Flink's, if there is one. */
export function mismatch(scenario: Scenario, flink: Answer | undefined): string | undefined {
  if (!flink) return `${scenario.name}: Flink's answer is missing`;
  try {
    return difference(scenario, flink, runOurs(scenario));
  } catch (error) {
    return `${scenario.name}: ${error}`;
  }
}

/** Compares every line exactly, and in order wherever Flink defines one. */
export function difference(scenario: Scenario, flink: Answer, ours: Answer): string | undefined {
  for (let i = 0; i < Math.max(flink.length, ours.length); i++) {
    const cause = scenario.driver === 'harness' ? scenario.script[i] : undefined;
    const [expected, actual] = [flink[i], ours[i]].map((lines) =>
      JSON.stringify(lines && inDefinedOrder(scenario, cause, lines)),
    );
    if (expected === actual) continue;
    const place = cause ? `after event ${i}, ${JSON.stringify(cause)}` : ['main', 'side'][i];
    const pipeline = JSON.stringify(scenario.steps);
    return `${scenario.name}: ${place}\n  ${pipeline}\n  Flink: ${expected}\n  ours:  ${actual}`;
  }
}

/** Sorts what Flink leaves to a heap, a hash table or a race, and nothing else. */
function inDefinedOrder({ steps }: Scenario, cause: Event | undefined, lines: readonly string[]) {
  const step = steps.at(-1)!;
  // Feedback races with the input and its final watermark.
  if (step.op === 'iterate') return [...lines].sort();
  // Subtasks race with each other, but each route keeps its order.
  if (step.op === 'partition')
    return sortRuns(
      lines,
      () => '',
      ({ note }) => note.replace(/^[^/]*/, ''),
    );
  // Partners of different timestamps come in hash order. The value is the distance in time.
  if (step.op === 'intervalJoin')
    return sortRuns(
      lines,
      ({ output }) => output,
      ({ value }) => value,
    );
  // The pairs of merged sessions follow the hash order of their contents.
  if (step.op === 'join' && step.fn === 'sortedList') {
    lines = sortRuns(
      lines,
      (line) => `${line.timestamp} ${line.key}`,
      ({ note }) => note,
    );
  }
  if (cause?.kind === 'record') return lines;
  // Equal-time timers fire in heap order. A tick's result shows its window, but not its time.
  if ('trigger' in step && step.trigger?.type.startsWith('continuous')) {
    return sortRuns(
      lines,
      ({ output }) => output,
      (line) => `${line.timestamp} ${line.key}`,
    );
  }
  const hasTimers = steps.some((each) => 'assigner' in each || each.op.endsWith('Process'));
  return hasTimers ? sortRuns(lines, timerOf, ({ key }) => key) : lines;
}

/** The result of a processing-time timer has no timestamp, so it has the time as its value. */
function timerOf({ output, timestamp, value }: RecordLine) {
  return `${output} ${timestamp === 'undefined' ? value : timestamp}`;
}

type RecordLine = Record<'output' | 'timestamp' | 'key' | 'value' | 'note', string>;
const RECORD_LINE = /^(?<output>side |)(?<timestamp>\S+) (?<key>\S*) (?<value>\S+) (?<note>.*)$/;

/** Sorts, stably, each run of neighbouring records that `runOf` maps alike. Signals end a run. */
function sortRuns(
  lines: readonly string[],
  runOf: (line: RecordLine) => string,
  rankOf: (line: RecordLine) => string,
) {
  let run = 0;
  let previous: string | undefined;
  return lines
    .map((line) => {
      const fields = RECORD_LINE.exec(line)?.groups as RecordLine | undefined;
      const current = fields && runOf(fields);
      if (current === undefined || current !== previous) run++;
      previous = current;
      return { line, run, rank: fields ? rankOf(fields) : '' };
    })
    .sort((a, b) => a.run - b.run || Number(a.rank > b.rank) - Number(a.rank < b.rank))
    .map(({ line }) => line);
}
