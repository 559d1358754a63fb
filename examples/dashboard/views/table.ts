import { byId, element, setText } from './dom';

/** Adds a table to the panel `id`, and returns the function that fills it. */
export function createTable<T>(
  id: string,
  whenEmpty: string,
  columns: Record<string, (item: T) => string>,
): (items: readonly T[]) => void {
  const headings = Object.keys(columns).map((name) => element('th', { scope: 'col' }, name));
  const texts = Object.values(columns);
  const body = element('tbody');
  const table = element('table', {}, element('thead', {}, element('tr', {}, ...headings)), body);
  const empty = element('p', { className: 'empty' }, whenEmpty);
  byId(id).append(element('div', { className: 'rows' }, table, empty));

  let shown: readonly T[] | undefined;
  const fill = (items: readonly T[]): void => {
    if (items === shown) return;
    shown = items;
    table.hidden = items.length === 0;
    empty.hidden = items.length > 0;
    while (body.rows.length > items.length) body.deleteRow(-1);
    items.forEach((item, i) => {
      const row = body.rows[i] ?? body.insertRow();
      texts.forEach((textOf, j) => setText(row.cells[j] ?? row.insertCell(), textOf(item)));
    });
  };
  fill([]);
  return fill;
}
