import { pipe, type OperatorFunction } from 'rxjs';
import { flatMap, keyBy, map, sum } from 'rxjs-datastream';

export interface WordCount {
  readonly word: string;
  readonly count: number;
}

const WORD = /[\p{L}\p{M}\p{N}]+(?:['’][\p{L}\p{M}]+)*/gu;

/** Emits a word's count so far each time that it occurs, whatever its case. */
export function countWords(): OperatorFunction<string, WordCount> {
  return pipe(
    flatMap((line: string) => line.toLowerCase().match(WORD) ?? []),
    map((word) => ({ word, count: 1 })),
    keyBy('word'),
    sum('count'),
  );
}
