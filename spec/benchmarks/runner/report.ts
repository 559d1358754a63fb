import type { Comparison, Targets, Unit } from '../Suite';
import type { Measured } from './measure';

/** A row's figures, as Markdown that also reads well in a terminal. */
export function formatRow(measured: Measured): string {
  const { name, description, comparisons } = measured.row;
  const ratios = comparisons.map((comparison) => [
    comparison.of,
    comparison.against,
    comparison.per ?? 'record',
    ...judge(ratioOf(measured, comparison), comparison),
  ]);
  return [
    `#### ${name}`,
    description,
    formatCosts(measured),
    table(['Contender', 'Against', 'Per', 'Ratio', 'Floor', 'Aim'], ratios),
  ].join('\n\n');
}

export function formatMean(rows: readonly Measured[], targets: Targets): string {
  const product = rows.reduce((all, each) => all * ratioOf(each, each.row.comparisons[0]), 1);
  const cells = [`${rows.length} rows`, ...judge(product ** (1 / rows.length), targets)];
  return `#### Geometric mean\n\n${table(['Over', 'Ratio', 'Floor', 'Aim'], [cells])}`;
}

function formatCosts(measured: Measured): string {
  const { row } = measured;
  const isHeap = row.measures === 'heap';
  const units = [...new Set(row.comparisons.map(({ per = 'record' }) => per))].filter(
    (per) => per !== 'run',
  );
  const lines = Object.entries(measured.samples).map(([name, samples]) => {
    const costs = samples.map((sample) => sample.cost);
    const median = quantile(costs, 0.5);
    const spread = (quantile(costs, 0.75) - quantile(costs, 0.25)) / 2 / median;
    return [
      name,
      figure(row.contenders[name].records),
      figure(samples[0].results),
      figure(median / 1e6),
      ...(isHeap ? [] : [`±${Math.round(100 * spread)}%`, figure(costs.length)]),
      ...units.map((per) => figure(costOf(measured, name, per))),
    ];
  });
  const totals = isHeap ? ['MB'] : ['Median ms', 'Spread', 'Runs'];
  const shares = units.map((per) => `${isHeap ? 'Bytes' : 'ns'}/${per}`);
  return table(['Contender', 'Records', 'Results', ...totals, ...shares], lines);
}

function ratioOf(measured: Measured, { of, against, per = 'record' }: Comparison): number {
  return costOf(measured, against, per) / costOf(measured, of, per);
}

function costOf({ row, samples }: Measured, name: string, per: Unit): number {
  const { records, keys = NaN }: { records: number; keys?: number } = row.contenders[name];
  const counts = { record: records, result: samples[name][0].results, key: keys, run: 1 };
  const costs = samples[name].map((sample) => sample.cost);
  return quantile(costs, 0.5) / counts[per];
}

function judge(ratio: number, { floor, aim }: Targets): string[] {
  const verdict = (target: number | undefined): string =>
    target === undefined ? '' : `${target}x ${ratio >= target ? 'met' : 'miss'}`;
  return [`${ratio.toFixed(2)}x`, verdict(floor), verdict(aim)];
}

function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const position = share * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

function figure(value: number): string {
  const digits = value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 };
  return value.toLocaleString('en-US', digits);
}

function table(header: readonly string[], lines: readonly (readonly string[])[]): string {
  const widths = header.map((_, i) => Math.max(...[header, ...lines].map((row) => row[i].length)));
  return [header, widths.map((width) => '-'.repeat(width)), ...lines]
    .map((cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`)
    .join('\n');
}
