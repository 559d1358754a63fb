export interface Block {
  readonly language: string;
  readonly code: string;
  /** The line of the opening fence, from 1. */
  readonly line: number;
  /** The text block that follows under a line "Output:". */
  output?: string;
}

/** A block whose first line, such as `// examples/fraud/main.ts`, names the file that it quotes. */
export interface Excerpt {
  readonly file: string;
  readonly code: string;
}

export interface Page {
  readonly programs: Block[];
  readonly excerpts: Excerpt[];
  /** Lines "Output:" that do not stand between a program and a text block, so go unchecked. */
  readonly strayOutputs: number[];
  readonly links: string[];
  readonly anchors: string[];
}

const FENCED = /^( *)(`{3,})(\w*).*\n([^]*?)^ *\2 *$/gm;
const EXCERPT = /^\/\/ (examples\/\S+)\n([^]+)/;

export function parsePage(markdown: string): Page {
  const text = markdown.replaceAll('\r\n', '\n');
  const lineAt = (index: number) => text.slice(0, index).split('\n').length;
  const programs: Block[] = [];
  const excerpts: Excerpt[] = [];
  const checkedOutputs = new Set<number>();
  let previous: { program: Block; end: number } | undefined;

  for (const match of text.matchAll(FENCED)) {
    const [whole, indent, , language, body] = match;
    const code = body.replace(new RegExp(`^${indent}`, 'gm'), '');
    const gap = text.slice(previous?.end, match.index);
    if (previous && language === 'text' && gap.trim() === 'Output:') {
      previous.program.output = code;
      checkedOutputs.add(lineAt(previous.end + gap.indexOf('Output:')));
    }
    previous = undefined;
    const excerpt = EXCERPT.exec(code);
    if (excerpt) excerpts.push({ file: excerpt[1], code: excerpt[2] });
    else if (['ts', 'tsx', 'typescript'].includes(language)) {
      const program = { language, code, line: lineAt(match.index) };
      programs.push(program);
      previous = { program, end: match.index + whole.length };
    }
  }

  const prose = text.replace(FENCED, (block) => block.replace(/.+/g, ''));
  const links = prose.replace(/`[^`\n]*`/g, '').matchAll(/\]\(([^)\s]+)[^)]*\)/g);
  return {
    programs,
    excerpts,
    strayOutputs: prose
      .split('\n')
      .flatMap((line, index) => (line.trim() === 'Output:' ? [index + 1] : []))
      .filter((line) => !checkedOutputs.has(line)),
    links: [...links].map(([, target]) => target),
    anchors: [...prose.matchAll(/^#+ (.+)$/gm)].map(([, heading]) => anchorOf(heading)),
  };
}

/** The fragment that GitHub gives a heading. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}
