/** Equality by content, for a kit that cannot rely on any one test framework's. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Object.prototype.toString.call(a) !== Object.prototype.toString.call(b)) return false;
  if (a instanceof Date) return Object.is(a.getTime(), (b as Date).getTime());
  if (a instanceof Map || a instanceof Set) return haveSameItems([...a], [...(b as Set<unknown>)]);
  if (Array.isArray(a) && a.length !== (b as unknown[]).length) return false;
  // Errors, URLs and regular expressions keep their content out of their enumerable properties.
  if ((a instanceof Error || a instanceof URL || a instanceof RegExp) && `${a}` !== `${b}`)
    return false;
  const names = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...names].every((name) => isEqual(Reflect.get(a, name), Reflect.get(b, name)));
}

/** The items of `a` that are left once each item of `b` has cancelled an equal one. */
export function itemsNotIn<T>(a: readonly T[], b: readonly T[]): T[] {
  const unmatched = [...b];
  return a.filter((item) => {
    const index = unmatched.findIndex((other) => isEqual(item, other));
    if (index >= 0) unmatched.splice(index, 1);
    return index < 0;
  });
}

function haveSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && itemsNotIn(a, b).length === 0;
}
