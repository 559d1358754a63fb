import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { codeOf } from './codeOf';
import { drawRun } from './drawRun';
import type { Entry, Section } from './Entry';
import { recordRun } from './recordRun';
import { sections, undrawn } from './sections';

export const PAGE = fileURLToPath(new URL('../../docs/operators.md', import.meta.url));

const UNDRAWN = 'Passing records on';

const LEGEND = `## Reading a diagram

Each diagram is drawn from a run of the code in its middle, with the inputs above and the result below.
Processing time goes from left to right.

| Mark | Meaning |
| --- | --- |
| \`o\` | An object, with its fields in the rows under it. One inside another shows only its values: \`{a,1}\` |
| \`(a b)\` | Emitted at the same moment, in this order |
| \`\\|\` | Completion, which is also the final watermark |
| \`time\`, \`watermark\` | The [event time](event-time.md) of the record above, and the stream's watermarks |
| \`0..10\` | The window \`{ start: 0, end: 10 }\`, which excludes its end |
| \`side:late\` | The side output with the id \`late\` |

Every name is from \`rxjs-datastream\`, except \`distinctUntilKeyChanged\`, \`timer\` and \`toArray\` from RxJS.`;

/** The text of the operator reference. */
export async function renderPage(): Promise<string> {
  const parts = [
    '<!-- `npm run docs:operators` generates this page from spec/reference. -->',
    '# Operator reference',
    table(
      ['Family', 'Operators'],
      [
        ...sections.map(({ title, entries }) => [
          title,
          entries.map(({ name }) => `[\`${name}\`](#${name.toLowerCase()})`).join(', '),
        ]),
        [
          `[${UNDRAWN}](#${UNDRAWN.toLowerCase().replaceAll(' ', '-')})`,
          undrawn.map(({ name }) => `\`${name}\``).join(', '),
        ],
      ],
    ),
    'Sources, and the sinks of the other entries, are under [Connectors](connectors.md).',
    LEGEND,
  ];
  for (const section of sections) {
    parts.push(`## ${section.title}`);
    for (const entry of section.entries) parts.push(await renderEntry(entry, section));
  }
  parts.push(
    `## ${UNDRAWN}`,
    table(
      ['Operator', 'Does'],
      undrawn.map(({ name, contract, topic }) => [`[\`${name}\`](${topic})`, contract]),
    ),
  );
  return format(parts.join('\n\n'), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

async function renderEntry(entry: Entry, section: Section): Promise<string> {
  const { name, contract, topic = section.topic, showsClock = false } = entry;
  const diagram = drawRun(recordRun(entry), await codeOf(section.module, name), showsClock);
  return `### ${name}\n\n${contract} [Details](${topic})\n\n~~~text\n${diagram}\n~~~`;
}

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}
