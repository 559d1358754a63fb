import { outputTag, type Aggregator, type StreamElement } from 'rxjs-datastream';
import type { Row } from '../Scenario';

export const SIDE = outputTag<Row>('side');

export const keyOf = ([key]: Row) => key;
export const valueOf = ([, value]: Row) => value;

export const noting = ([key, value, note]: Row, addition: string): Row => [
  key,
  value,
  note + addition,
];

/** Not commutative, so that the order of the operands shows. */
export const combine = (a: Row, b: Row): Row => [a[0], a[1] - b[1], a[2] + b[2]];

export const sumOfSquares: Aggregator<Row, number, number> = {
  createAccumulator: () => 0,
  add: ([, value], sum) => sum + value * value,
  getResult: (sum) => sum,
  merge: (a, b) => a + b,
};

export function notesOf(rows: readonly Row[], isSorted: boolean) {
  const notes = rows.map(([, , note]) => note);
  return (isSorted ? notes.sort() : notes).join('');
}

export function lineOf(element: StreamElement<Row>) {
  if (element.kind === 'watermark') return `watermark ${element.timestamp}`;
  if (element.kind !== 'record') return element.kind;
  const [key, value, note] = element.value;
  return `${element.timestamp} ${key} ${Object.is(value, -0) ? '-0' : value} ${note}`;
}
