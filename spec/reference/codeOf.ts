import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';
import ts from 'typescript';

/** The body of the `run` function of the entry called `name`, as it is written in `module`. */
export async function codeOf(module: string, name: string): Promise<string> {
  const path = fileURLToPath(module);
  const file = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);
  const find = (node: ts.Node): ts.Expression | undefined =>
    propertyOf(node, 'name')?.getText() === `'${name}'`
      ? propertyOf(node, 'run')
      : node.forEachChild(find);
  const run = find(file);
  if (!run || !ts.isArrowFunction(run) || ts.isBlock(run.body)) {
    throw new Error(`${path}: the run of ${name} must be an arrow function of one expression.`);
  }
  const style = { parser: 'typescript', singleQuote: true, printWidth: 90 };
  return (await format(run.body.getText(), style)).replace(/;\n$/, '');
}

function propertyOf(node: ts.Node, name: string): ts.Expression | undefined {
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  return node.properties
    .filter(ts.isPropertyAssignment)
    .find((each) => each.name.getText() === name)?.initializer;
}
