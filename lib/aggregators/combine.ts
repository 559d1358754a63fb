import { stateKindOf, type Aggregator } from './Aggregator';

type Part<T> = Aggregator<T, unknown, unknown>;

/** Runs several aggregators as one, whose result has each one's result under its name. */
export function combine<T>(
  named: Readonly<Record<string, Part<T>>>,
): Aggregator<T, unknown[], Record<string, unknown>> {
  const names = Object.keys(named);
  const parts = Object.values(named);
  const merge = (earlier: unknown[], later: unknown[]): unknown[] => {
    for (let i = 0; i < parts.length; i++) earlier[i] = parts[i].merge!(earlier[i], later[i]);
    return earlier;
  };
  return {
    stateKind: `{${names.map((name) => `${name}: ${stateKindOf(named[name])}`).join(', ')}}`,
    createAccumulator: () => parts.map((part) => part.createAccumulator()),
    add(value, accumulators, timestamp) {
      for (let i = 0; i < parts.length; i++) {
        accumulators[i] = parts[i].add(value, accumulators[i], timestamp);
      }
      return accumulators;
    },
    getResult(accumulators) {
      const result: Record<string, unknown> = {};
      for (let i = 0; i < parts.length; i++) result[names[i]] = parts[i].getResult(accumulators[i]);
      return result;
    },
    isCommutative: parts.every((part) => part.isCommutative),
    merge: parts.every((part) => part.merge) ? merge : undefined,
  };
}
