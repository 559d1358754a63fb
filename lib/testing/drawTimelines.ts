import { show } from '../engine/DataStreamError';
import { isEqual } from './isEqual';
import type { MarbleValues } from './parseTimeline';
import { WATERMARKS, type Lane, type Mark, type Timeline } from './Timeline';

/** Longer stretches in which nothing happens are drawn as an ellipsis. */
const LONGEST_GAP = 12;

/** One line of a drawing: `filler` stands wherever it has no cell. */
export interface Row {
  readonly label: string;
  readonly filler: string;
  cell(frame: number): string;
}

/** Draws two timelines one above the other, frame by frame, and marks where they differ. */
export function drawTimelines(
  expected: Timeline,
  actual: Timeline,
  values: MarbleValues<unknown> | undefined,
): string {
  const letters = new Letters(values);
  const frames = [...expected, ...actual].flatMap(({ marks }) => marks.map(({ frame }) => frame));
  const expectedRows = expected.flatMap((lane) => rowsOf(lane, letters));
  const actualRows = actual.flatMap((lane) => rowsOf(lane, letters));
  const differs = (frame: number): boolean =>
    expectedRows.some((row, i) => row.cell(frame) !== actualRows[i].cell(frame));
  const rows: Row[] = [
    { label: 'frame', filler: ' ', cell: String },
    heading('expected'),
    ...expectedRows,
    heading('actual'),
    ...actualRows,
    { label: 'differs', filler: ' ', cell: (frame) => (differs(frame) ? '^' : '') },
  ];
  const lines = layOut(
    rows,
    [...new Set(frames)].sort((a, b) => a - b),
  );
  const disputed = expected
    .flatMap(({ marks }) => marks)
    .flatMap(({ frame, mark }) => (mark.kind === 'record' && differs(frame) ? [mark.value] : []));
  return [...lines, ...letters.explain(disputed), ...letters.legend].join('\n');
}

function heading(label: string): Row {
  return { label, filler: ' ', cell: () => '' };
}

function rowsOf({ name, marks, hasTimes }: Lane, letters: Letters): Row[] {
  const at = (frame: number): Mark[] =>
    marks.filter((each) => each.frame === frame).map(({ mark }) => mark);
  const label = `  ${name}`;
  if (name === WATERMARKS) {
    const token = (mark: Mark): string | number =>
      mark.kind === 'watermark' ? mark.timestamp : mark.kind;
    return [{ label, filler: ' ', cell: (frame) => at(frame).map(token).join() }];
  }
  const symbols = (frame: number): string => {
    const group = at(frame).map((mark) => letters.symbolOf(mark));
    return group.length > 1 ? `(${group.join('')})` : group.join('');
  };
  const times = (frame: number): string =>
    at(frame)
      .flatMap((mark) => (mark.kind === 'record' ? [mark.timestamp ?? '?'] : []))
      .join();
  const records = { label, filler: '-', cell: symbols };
  return hasTimes ? [records, { label: '  times', filler: ' ', cell: times }] : [records];
}

/** Puts the cells of each frame in one column. */
export function layOut(rows: readonly Row[], frames: readonly number[]): string[] {
  const margin = Math.max(...rows.map(({ label }) => label.length)) + 2;
  const lines = rows.map(({ label }) => label.padEnd(margin));
  let previous = -1;
  for (const frame of frames) {
    const gap = Math.max(Math.floor(frame - previous - 1), previous < 0 ? 0 : 1);
    const cells = rows.map((row) => row.cell(frame));
    const width = Math.max(...cells.map((cell) => cell.length));
    rows.forEach(({ filler }, i) => {
      const lead = gap > LONGEST_GAP ? (filler === '-' ? '-…-' : '   ') : filler.repeat(gap);
      lines[i] += lead + cells[i].padEnd(width, filler);
    });
    previous = frame;
  }
  return lines.map((line) => line.trimEnd());
}

/** Finds the letter that the test gave to a value, or makes one up and says what it stands for. */
class Letters {
  readonly legend: string[] = [];
  private readonly known: [letter: string, value: unknown][];
  private readonly errors = new Set<Mark>();

  constructor(private readonly values: MarbleValues<unknown> | undefined) {
    this.known = Object.entries(values ?? {});
  }

  symbolOf(mark: Mark): string {
    if (mark.kind === 'record') return this.letterOf(mark.value);
    if (mark.kind !== 'error') return '|';
    if ('error' in mark && !this.errors.has(mark)) {
      this.errors.add(mark);
      this.legend.push(
        `# = ${mark.error instanceof Error ? mark.error.message : show(mark.error)}`,
      );
    }
    return '#';
  }

  /** What the test's own letters for `values` stand for, to set beside those that were made up. */
  explain(values: readonly unknown[]): string[] {
    if (!this.values || this.legend.length === 0) return [];
    return [
      ...new Set(values.map((value) => `${this.letterOf(value)} = ${show(value, Infinity)}`)),
    ];
  }

  private letterOf(value: unknown): string {
    if (!this.values && typeof value === 'string' && /^\w$/.test(value)) return value;
    const found = this.known.find(([, known]) => isEqual(known, value));
    if (found) return found[0];
    // Greek, so that a made-up letter stands out from the test's own.
    const letter = String.fromCodePoint(
      0x3b1 + this.known.length - Object.keys(this.values ?? {}).length,
    );
    this.known.push([letter, value]);
    this.legend.push(`${letter} = ${show(value, Infinity)}`);
    return letter;
  }
}
