import { DataStreamError } from '../engine/DataStreamError';
import { signedMillis, type Duration } from '../time/Duration';
import { RECORDS, tagIdOfLane, WATERMARKS, type Lane, type Mark, type Timeline } from './Timeline';

const NAME = 'eventTimeMarbles';

/** What the letters of a diagram stand for. Without it, each stands for itself. */
export type MarbleValues<T> = Readonly<Record<string, T>>;

interface Line {
  readonly label: string;
  /** The line with its label blanked out, so that columns still count from the margin. */
  readonly body: string;
}

export function parseTimeline(
  diagram: string,
  values: MarbleValues<unknown> | undefined,
): Timeline {
  const lines = splitLines(diagram);
  const origin = lines.find(({ label }) => label === RECORDS)?.body.search(/\S/) ?? -1;
  if (origin < 0) throw invalid(`a diagram needs a lane such as "${RECORDS} -a-b-|".`);

  const lanes: Lane[] = [];
  lines.forEach(({ label, body }, index) => {
    if (label === 'times') return;
    if (lanes.some(({ name }) => name === label)) throw invalid(`there are two ${label} lanes.`);
    if (body.slice(0, origin).trim()) throw invalid(`the ${label} lane starts before frame 0.`);
    const times = lines[index + 1]?.label === 'times' ? tokens(lines[index + 1].body) : undefined;
    const text = body.slice(origin);
    const marks = label === WATERMARKS ? parseWatermarks(text) : parseRecords(text, values, times);
    lanes.push({ name: label, marks, hasTimes: times !== undefined });
  });
  return lanes;
}

function splitLines(diagram: string): Line[] {
  if (typeof diagram !== 'string' || diagram.includes('\t')) {
    throw invalid('a diagram is a string, aligned with spaces and not tabs.');
  }
  let previous = WATERMARKS;
  return diagram
    .split(/\r?\n/)
    .filter((line) => line.trim())
    .map((line) => {
      const [indented, label] = /^\s*(\S+)/.exec(line)!;
      if (![RECORDS, WATERMARKS, 'times'].includes(label) && !tagIdOfLane(label)) {
        throw invalid(`"${label}" is no lane. Use records, times, watermarks or side:<tag id>.`);
      }
      if (label === 'times' && (previous === WATERMARKS || previous === 'times')) {
        throw invalid('a times lane goes right under the records that it is for.');
      }
      previous = label;
      return { label, body: ' '.repeat(indented.length) + line.slice(indented.length) };
    });
}

function parseRecords(
  text: string,
  values: MarbleValues<unknown> | undefined,
  times: string[] | undefined,
): Lane['marks'] {
  if (!/^([^()]|\([^()]*\))*$/.test(text)) throw invalid(`"${text}" has unmatched parentheses.`);
  const marks: Lane['marks'] = [];
  let records = 0;
  for (const { 0: group, index: frame } of text.matchAll(/\([^)]*\)|\S/gu)) {
    for (const symbol of group.replace(/[-() ]/g, '')) {
      if (symbol === '|') marks.push({ frame, mark: { kind: 'complete' } });
      else if (symbol === '#') marks.push({ frame, mark: { kind: 'error' } });
      else if (values && !(symbol in values)) throw invalid(`no value is given for "${symbol}".`);
      else {
        const time = times?.[records++] ?? '?';
        const timestamp = time === '?' ? undefined : parseTime(time);
        marks.push({
          frame,
          mark: { kind: 'record', value: values ? values[symbol] : symbol, timestamp },
        });
      }
    }
  }
  if (times && times.length !== records) {
    throw invalid(`"${text}" has ${records} records, but ${times.length} times are given.`);
  }
  return marks;
}

function parseWatermarks(text: string): Lane['marks'] {
  return [...text.matchAll(/\S+/g)].flatMap(({ 0: group, index: frame }) =>
    tokens(group).map((token): { frame: number; mark: Mark } => {
      if (token === 'idle' || token === 'active') return { frame, mark: { kind: token } };
      return { frame, mark: { kind: 'watermark', timestamp: parseTime(token) } };
    }),
  );
}

function tokens(text: string): string[] {
  return text.match(/[^\s,]+/g) ?? [];
}

function parseTime(token: string): number {
  const number = Number(token);
  return Number.isNaN(number) ? signedMillis(NAME, 'a time', token as Duration) : number;
}

function invalid(message: string): DataStreamError {
  return new DataStreamError('INVALID_ARGUMENT', NAME, message);
}
