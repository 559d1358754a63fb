/** Values of one shape, stored by field. That is several times cheaper to serialize. */
export type Column = Float64Array | unknown[] | Table;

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
  if (values.every((value) => typeof value === 'number')) return new Float64Array(values);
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
  for (let i = 0; i < length; i++) rows[i] = { ...blank };
  Object.keys(blank).forEach((name, field) => {
    const values = fromColumn(column.columns[field]);
    for (let i = 0; i < length; i++) rows[i][name] = values[i];
  });
  return rows;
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
