/** Values of one shape, stored by field. That is several times cheaper to serialize. */
export type Column = Int32Array | Float64Array | unknown[] | Table;

interface Table {
  readonly length: number;
  readonly names: readonly string[];
  readonly columns: readonly Column[];
}

/** Also ends the descent into a record that contains itself. */
const DEEPEST = 3;

/** `copyRest` gets each list that holds more than primitives, and has no common shape. */
export function toColumn(
  values: readonly unknown[],
  copyRest: (values: readonly unknown[]) => unknown[],
  depth = 0,
): Column {
  const numbers = typeof values[0] === 'number' && toNumbers(values);
  if (numbers) return numbers;
  if (values.every(isPrimitive)) return values as unknown[];
  const names = depth < DEEPEST && isPlainObject(values[0]) ? Object.keys(values[0]) : [];
  const fields = names.length > 0 && byField(values, names);
  if (!fields) return copyRest(values);
  const columns = fields.map((field) => toColumn(field, copyRest, depth + 1));
  return { length: values.length, names, columns };
}

export function fromColumn(column: Column): ArrayLike<unknown> {
  if (!('names' in column)) return column;
  const { length, names } = column;
  const blank = Object.fromEntries(names.map((name): [string, unknown] => [name, null]));
  const rows = new Array<typeof blank>(length);
  const fields = column.columns.map(fromColumn);
  const [a, b, c, d, e, f] = Object.keys(blank);
  for (let i = 0; i < length; i++) {
    const row = (rows[i] = { ...blank });
    // V8 makes a store fast only if it always sees the same name, so the first have one each.
    row[a] = fields[0][i];
    if (b !== undefined) row[b] = fields[1][i];
    if (c !== undefined) row[c] = fields[2][i];
    if (d !== undefined) row[d] = fields[3][i];
    if (e !== undefined) row[e] = fields[4][i];
    if (f !== undefined) row[f] = fields[5][i];
    for (let field = 6; field < names.length; field++) row[names[field]] = fields[field][i];
  }
  return rows;
}

/** Integers take half the room, and are read back without being boxed. */
function toNumbers(values: readonly unknown[]): Int32Array | Float64Array | undefined {
  const integers = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== 'number' || !Object.is(value | 0, value)) return toFloats(values);
    integers[i] = value;
  }
  return integers;
}

function toFloats(values: readonly unknown[]): Float64Array | undefined {
  const floats = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== 'number') return undefined;
    floats[i] = value;
  }
  return floats;
}

function byField(rows: readonly unknown[], names: readonly string[]): unknown[][] | undefined {
  const fields = names.map(() => new Array<unknown>(rows.length));
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (!isPlainObject(row)) return undefined;
    let field = 0;
    for (const name in row) {
      if (name !== names[field]) return undefined;
      fields[field++][i] = row[name];
    }
    if (field < names.length) return undefined;
  }
  return fields;
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

function isPrimitive(value: unknown): boolean {
  const type = typeof value;
  return value === null || (type !== 'object' && type !== 'function' && type !== 'symbol');
}
