import fc from 'fast-check';
import { Subject, type Observable } from 'rxjs';
import {
  fromStreamElements,
  record,
  toStreamElements,
  watermark,
  type StreamElement,
} from 'rxjs-datastream';
import { observe } from '../../support/collect';

export interface Item {
  readonly id: number;
  readonly key: string;
  readonly time: number;
}

export type Side = 'left' | 'right';
export type Step = { side: Side; item: Item } | { side: Side; watermark: number };

export const keys = { leftKey: 'key', rightKey: 'key' } as const;
export const joinTypes = fc.constantFrom('inner', 'left', 'right', 'full');

export const item = (side: Side, id: number, time: number, key = 'a'): Step => ({
  side,
  item: { id, key, time },
});
export const both = (time: number): Step[] => [
  { side: 'left', watermark: time },
  { side: 'right', watermark: time },
];

/** Two interleaved inputs whose times drift upward, with records out of order and late. */
export const steps: fc.Arbitrary<Step[]> = fc
  .array(
    fc.tuple(
      fc.constantFrom<Side>('left', 'right'),
      fc.constantFrom('a', 'a', 'b', undefined),
      fc.integer({ min: -8, max: 8 }),
    ),
    { maxLength: 60, size: 'max' },
  )
  .map((rows) =>
    rows.map(([side, key, jitter], i) =>
      key ? item(side, i, i + jitter, key) : { side, watermark: i + jitter },
    ),
  );

/** The steps as the join sees them: records, and each rise of the lesser watermark. */
export function merged(input: Step[]): ({ side: Side; item: Item } | number)[] {
  const times = { left: -Infinity, right: -Infinity };
  const least = () => Math.min(times.left, times.right);
  const elements = input.flatMap<{ side: Side; item: Item } | number>((step) => {
    if ('item' in step) return [step];
    const before = least();
    times[step.side] = Math.max(times[step.side], step.watermark);
    return least() > before ? [least()] : [];
  });
  // The left input ends first.
  return [...elements, ...(times.right > least() ? [times.right] : []), Infinity];
}

export function run<R>(
  input: Step[],
  build: (left$: Observable<Item>, right$: Observable<Item>) => Observable<R>,
): StreamElement<R>[] {
  const inputs = {
    left: new Subject<StreamElement<Item>>(),
    right: new Subject<StreamElement<Item>>(),
  };
  const joined$ = build(
    inputs.left.pipe(fromStreamElements()),
    inputs.right.pipe(fromStreamElements()),
  );
  const seen = observe(joined$.pipe(toStreamElements()));
  for (const step of input) {
    inputs[step.side].next(
      'item' in step ? record(step.item, step.item.time) : watermark(step.watermark),
    );
  }
  inputs.left.complete();
  inputs.right.complete();
  if (!seen.completed) throw seen.errors[0];
  return seen.values;
}

/** One line per element, such as `1-2@9` for a pair of ids and `w9` for a watermark. */
export function lines(elements: StreamElement<{ left?: Item; right?: Item }>[]): string[] {
  return elements.map((element) => {
    if (element.kind === 'record')
      return line(element.value.left, element.value.right, element.timestamp!);
    return element.kind === 'watermark' ? `w${element.timestamp}` : element.kind;
  });
}

export const line = (left: Item | undefined, right: Item | undefined, time: number) =>
  `${left?.id ?? ''}-${right?.id ?? ''}@${time}`;

/** The lines between each two watermarks, in no particular order. */
export function byWatermark(all: string[]): string[][] {
  const groups: string[][] = [[]];
  for (const text of all) {
    groups.at(-1)!.push(text);
    if (text.startsWith('w')) groups.push([]);
  }
  return groups.map((group) => group.sort());
}
