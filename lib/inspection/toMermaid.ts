import { invalidArgument } from '../engine/arguments';
import type { PlanNode } from './planOf';

/**
 * Draws a plan as a Mermaid flowchart. Names are escaped, so any `uid` stays text.
 *
 * @example
 * console.log(toMermaid(planOf(result$)));
 */
export function toMermaid(plan: readonly PlanNode[]): string {
  if (!Array.isArray(plan)) throw invalidArgument('toMermaid', 'the plan', 'made by planOf', plan);
  const nodes = plan.map(({ id, name, uid }: PlanNode) => {
    return `  n${id}["${escape(uid === undefined ? name : `${name}: ${uid}`)}"]`;
  });
  const edges = plan.flatMap(({ id, inputs }: PlanNode) =>
    inputs.map((input) => `  n${input} --> n${id}`),
  );
  return ['flowchart LR', ...nodes, ...edges].join('\n');
}

/** Mermaid reads markup, Markdown and its own syntax in labels, so only plain words pass as is. */
function escape(label: string): string {
  return label.replace(/[^\p{L}\p{N} :.,-]/gu, (character) => `#${character.codePointAt(0)};`);
}
