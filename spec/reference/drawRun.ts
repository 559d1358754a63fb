import { isObservable } from 'rxjs';
import { layOut, type Row } from '../../lib/testing/drawTimelines';
import type { Lane, Mark } from '../../lib/testing/Timeline';
import type { Run } from './recordRun';

const MARBLE = 'o';
const LINE = '';
const TIME = '  time';

/** What one record, or the end, puts in each row of its lane, by the row's label. */
type Column = Record<string, string>;

/** Draws the inputs, the code under them, and the outputs under that. */
export function drawRun({ inputs, outputs }: Run, code: string, showsClock: boolean): string {
  const lanes = [...inputs, ...outputs];
  const frames = lanes.flatMap(({ marks }) => marks.map(({ frame }) => frame));
  const clock: Row[] = showsClock ? [{ label: 'clock', filler: ' ', cell: String }] : [];
  const above = [...clock, ...inputs.flatMap(rowsOf)];
  const lines = layOut(
    [...above, ...outputs.flatMap(rowsOf)],
    [...new Set(frames)].sort((a, b) => a - b),
  ).map((line) => line.replace(/(\|\)?)[-…]+$/, '$1'));
  return [...lines.slice(0, above.length), '', code, '', ...lines.slice(above.length)].join('\n');
}

function rowsOf({ name, marks }: Lane): Row[] {
  const at = (frame: number): Mark[] =>
    marks.filter((each) => each.frame === frame).map(({ mark }) => mark);
  const labels = new Set(marks.flatMap(({ mark }) => columnsOf(mark).flatMap(Object.keys)));
  const hasTimes = labels.delete(TIME);
  const rows = [...labels, ...(hasTimes ? [TIME] : [])].map((label) => ({
    label: label === LINE ? name : label,
    filler: label === LINE ? '-' : ' ',
    cell: (frame: number) => drawGroup(at(frame).flatMap(columnsOf), label),
  }));
  const progress = (frame: number): string => at(frame).flatMap(progressOf).join();
  return marks.some(({ frame }) => progress(frame))
    ? [...rows, { label: '  watermark', filler: ' ', cell: progress }]
    : rows;
}

function drawGroup(columns: readonly Column[], label: string): string {
  if (columns.length < 2) return columns[0]?.[label] ?? '';
  const cells = columns.map((column) => {
    const width = Math.max(...Object.values(column).map((cell) => cell.length));
    return (column[label] ?? '').padEnd(width);
  });
  return label === LINE ? `(${cells.join(' ')})` : ` ${cells.join(' ')}`;
}

function columnsOf(mark: Mark): Column[] {
  if (mark.kind === 'complete') return [{ [LINE]: '|' }];
  if (mark.kind !== 'record') return [];
  const { value, timestamp } = mark;
  if (isObservable(value)) return [{ [LINE]: MARBLE }];
  const time: Column = timestamp === undefined ? {} : { [TIME]: drawValue(timestamp) };
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    return [{ [LINE]: drawValue(value), ...time }];
  }
  const fields =
    value instanceof Map
      ? [...value].map(([key, each]) => [`  get(${key})`, drawValue(each)])
      : Object.entries(value).map(([key, each]) => [`  .${key}`, drawValue(each)]);
  return [{ [LINE]: MARBLE, ...Object.fromEntries(fields), ...time }];
}

/** The final watermark is left out, since the end implies it. */
function progressOf(mark: Mark): string[] {
  if (mark.kind === 'idle' || mark.kind === 'active') return [mark.kind];
  return mark.kind === 'watermark' && mark.timestamp < Infinity ? [String(mark.timestamp)] : [];
}

function drawValue(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value).replace('Infinity', '∞');
  if (Array.isArray(value)) return `[${value.map(drawValue).join()}]`;
  if ('start' in value && 'end' in value)
    return `${drawValue(value.start)}..${drawValue(value.end)}`;
  return `{${Object.values(value).map(drawValue).join()}}`;
}
