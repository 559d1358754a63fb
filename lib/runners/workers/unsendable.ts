import { DataStreamError, show } from '../../engine/DataStreamError';
import type { Batch } from '../stage/Batch';

/** The error for a batch that `postMessage` refused. It names the record, and the part at fault. */
export function unsendable(operator: string, { values }: Batch, cause: unknown): unknown {
  const index = values.findIndex((value) => !canClone(value));
  if (index < 0) return cause;
  const record = values[index];
  let [path, part] = ['record', record];
  const seen = new Set([record]);
  for (;;) {
    const inner = partsOf(part).find(([, each]) => !seen.has(each) && !canClone(each));
    if (!inner) break;
    path += inner[0];
    seen.add((part = inner[1]));
  }
  const message =
    `${describe(part)} cannot be sent between threads, at ${path} of ${show(record)}. ` +
    'Send only what structuredClone can copy.';
  return new DataStreamError('INVALID_RECORD', operator, message, { cause });
}

function canClone(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}

function partsOf(value: unknown): (readonly [step: string, part: unknown])[] {
  if (typeof value !== 'object' || value === null) return [];
  if (value instanceof Set) return [...value].map((part) => ['.values()', part]);
  if (Array.isArray(value)) return Array.from(value, (part, i) => [`[${i}]`, part]);
  if (value instanceof Map) {
    return [...value].flatMap(([key, part]) => [
      ['.keys()', key] as const,
      [`.get(${show(key)})`, part] as const,
    ]);
  }
  // A getter may be what threw.
  return Object.entries(Object.getOwnPropertyDescriptors(value))
    .filter(([, { enumerable }]) => enumerable)
    .map(([name, property]) => [`.${name}`, property.value]);
}

function describe(part: unknown): string {
  if (typeof part !== 'object') return `a ${typeof part}`;
  return `an instance of ${part?.constructor?.name || 'an unnamed class'}`;
}
