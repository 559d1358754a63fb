import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, it } from 'vitest';

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

function declaredCodes(): string[] {
  const text = read('lib/engine/DataStreamError.ts');
  const { type } = ts
    .createSourceFile('', text, ts.ScriptTarget.Latest, true)
    .statements.filter(ts.isTypeAliasDeclaration)
    .find(({ name }) => name.text === 'ErrorCode')!;
  return (type as ts.UnionTypeNode).types.map((member) => member.getText().slice(1, -1));
}

it('has a row in docs/troubleshooting.md for each ErrorCode, and for no other code', () => {
  const rows = read('docs/troubleshooting.md').matchAll(/^\| `([A-Z_]+)` +\|/gm);
  expect(new Set([...rows].map(([, code]) => code))).toEqual(new Set(declaredCodes()));
});
