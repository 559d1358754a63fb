import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { parsePage, type Block } from './support/docs/markdown';
import { captureLog, runProgram } from './support/docs/runProgram';
import { typeCheck } from './support/docs/typeCheck';

// To check one page: npx vitest run spec/docs.spec.ts -t docs/loops.md

const DECLARES_TESTS = /import \{[^}]*\b(it|test)\b[^}]*\} from 'vitest'/;

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (path: string) => parsePage(readFileSync(resolve(root, path), 'utf8'));
const docs = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...docs.map((name) => `docs/${name}`)].map((path) => ({
  path,
  ...read(path),
}));

// Inside the project, so that packages resolve; in `target`, which every tool ignores.
mkdirSync(join(root, 'target'), { recursive: true });
const folder = mkdtempSync(join(root, 'target', 'docs-'));
afterAll(() => rmSync(folder, { recursive: true }));

const files = new Map<Block, string>();
for (const { path, programs } of pages) {
  for (const block of programs) {
    const extension = block.language === 'tsx' ? 'tsx' : 'ts';
    const file = join(folder, `${basename(path)}.${block.line}.${extension}`);
    // The padding makes line numbers in errors those of the page.
    writeFileSync(file, '\n'.repeat(block.line) + block.code);
    files.set(block, file);
  }
}

let typeErrorsOf: (file: string) => string[];
beforeAll(() => {
  typeErrorsOf = typeCheck(root, [...files.values()]);
}, 120_000);

for (const { path, programs, excerpts, links, strayOutputs } of pages) {
  describe(path, () => {
    it('links only to files and headings that exist', () => {
      expect(links.filter((link) => isBroken(link, path))).toEqual([]);
    });

    it('has each "Output:" between a program and a text block', () => {
      expect(strayOutputs).toEqual([]);
    });

    for (const { file, code } of excerpts) {
      it(`quotes ${file} as it is`, () => {
        expect(readFileSync(join(root, file), 'utf8')).toContain(code);
      });
    }

    for (const block of programs) {
      describe(`the program at line ${block.line}`, async () => {
        const file = files.get(block)!;
        it('compiles', () => expect(typeErrorsOf(file)).toEqual([]));
        if (DECLARES_TESTS.test(block.code)) return adoptTests(file, block);
        it('runs', async () => expectOutput(await runProgram(file), block));
      });
    }
  });
}

/** Tests can be declared only while vitest collects them, so such a block is imported at once. */
async function adoptTests(file: string, block: Block): Promise<void> {
  const lines: string[] = [];
  beforeAll(() => captureLog(lines));
  const stopCapture = captureLog(lines);
  try {
    await import(file);
  } catch (error) {
    it('loads', () => Promise.reject(error));
  } finally {
    stopCapture();
  }
  if (block.output !== undefined) it('prints', () => expectOutput(lines.join(''), block));
}

function expectOutput(printed: string, { output }: Block): void {
  if (output !== undefined) expect(printed).toBe(output);
}

function isBroken(link: string, page: string): boolean {
  if (/^[a-z]+:/.test(link)) return false;
  const [path, anchor] = link.split('#');
  const target = path ? resolve(root, dirname(page), decodeURI(path)) : resolve(root, page);
  if (!existsSync(target)) return true;
  return Boolean(anchor) && target.endsWith('.md') && !read(target).anchors.includes(anchor);
}
