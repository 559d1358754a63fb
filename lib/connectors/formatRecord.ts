/**
 * A record as text. A string is itself, and an object with a `toString` of its own uses it, as in
 * Flink. Other data is JSON, except that what JSON would lose or refuse is spelt out.
 */
export function formatRecord(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value !== 'object' || value === null) return formatPrimitive(value);
  return ownText(value) ?? format(value, []);
}

function format(value: unknown, ancestors: object[]): string {
  if (typeof value !== 'object' || value === null) return formatPrimitive(value);
  if (ancestors.includes(value)) return '[Circular]';
  ancestors.push(value);
  const text = formatObject(value, ancestors);
  ancestors.pop();
  return text;
}

function formatPrimitive(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return typeof value === 'function' ? '[Function]' : String(value);
}

function formatObject(value: object, ancestors: object[]): string {
  if ('toJSON' in value && typeof value.toJSON === 'function' && !(value instanceof Date)) {
    return format(value.toJSON(), ancestors);
  }
  if (isList(value)) return `[${Array.from(value, (item) => format(item, ancestors)).join(',')}]`;
  const text = ownText(value);
  if (text !== undefined) return JSON.stringify(text);
  const fields = Object.entries(value)
    .filter(([, field]) => field !== undefined)
    .map(([name, field]) => `${JSON.stringify(name)}:${format(field, ancestors)}`);
  return `{${fields.join(',')}}`;
}

// Not any iterable: printing a generator would use it up.
function isList(value: object): value is Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return true;
  return ArrayBuffer.isView(value) && Symbol.iterator in value;
}

function ownText(value: object): string | undefined {
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date';
  const { toString } = value;
  if (toString === Object.prototype.toString || typeof toString !== 'function') return undefined;
  if (isList(value)) return undefined;
  const text = String(value);
  // An object from another realm has another Object.prototype.
  return text === '[object Object]' ? undefined : text;
}
