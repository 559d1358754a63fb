// Compares api.md with the declarations of every entry point, or with --write regenerates it.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { entries, root } from './entries';

const reportPath = resolve(import.meta.dirname, 'api.md');
const lib = resolve(root, 'lib');

/** A program over the declarations that `lib` compiles to, which is all that users see of it. */
function declarationProgram(): ts.Program {
  const { config } = ts.readConfigFile(resolve(lib, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, lib);
  const sources = entries.map((entry) => entry.source);
  const declarations = new Map<string, string>();
  ts.createProgram(sources, {
    ...options,
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
  }).emit(undefined, (path, text) => declarations.set(resolve(path), text));

  const host = ts.createCompilerHost(options, true);
  host.fileExists = (path) =>
    resolve(path).startsWith(lib) ? declarations.has(resolve(path)) : ts.sys.fileExists(path);
  host.readFile = (path) => declarations.get(resolve(path)) ?? ts.sys.readFile(path);
  return ts.createProgram(sources.map(declarationPath), options, host);
}

const declarationPath = (source: string): string => source.replace(/\.ts$/, '.d.ts');
const program = declarationProgram();
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const byName = (a: ts.Symbol, b: ts.Symbol): number => a.name.localeCompare(b.name, 'en');
const target = (symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

const shown = new Set<ts.Symbol>();
const mentioned = new Set<ts.Symbol>();

function noteMentions(node: ts.Node): void {
  const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
  const declaration = symbol && target(symbol).declarations?.[0];
  if (declaration && resolve(declaration.getSourceFile().fileName).startsWith(lib)) {
    const statement = statementOf(declaration);
    if (statement.parent && ts.isSourceFile(statement.parent)) mentioned.add(target(symbol));
  }
  node.forEachChild(noteMentions);
}

const statementOf = (declaration: ts.Node): ts.Node =>
  ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;

function describe(exported: ts.Symbol): string {
  const symbol = target(exported);
  shown.add(symbol);
  if (symbol.flags & ts.SymbolFlags.ValueModule) {
    return `namespace ${exported.name} {\n${describeExports(symbol)}\n}`;
  }
  const statements = (symbol.declarations ?? []).map(statementOf);
  statements.forEach(noteMentions);
  return statements
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .join('\n')
    .replace(/^(export )?(declare )?/gm, '')
    .replace(/^ *private (?!constructor).*\n/gm, '')
    .replaceAll(new RegExp(`^(\\w+) ${symbol.name}\\b`, 'gm'), `$1 ${exported.name}`);
}

function describeExports(module: ts.Symbol): string {
  return checker.getExportsOfModule(module).sort(byName).map(describe).join('\n\n');
}

/** Declarations that public ones mention, but that no entry point exports. */
function describeUnexported(): string {
  const found = new Map<ts.Symbol, string>();
  // A Set's iterator also visits what `describe` adds on the way.
  for (const symbol of mentioned) if (!shown.has(symbol)) found.set(symbol, describe(symbol));
  return [...found.keys()]
    .sort(byName)
    .map((symbol) => found.get(symbol))
    .join('\n\n');
}

const section = (title: string, code: string): string => `## ${title}\n\n~~~ts\n${code}\n~~~`;
const sections = entries.map(({ specifier, source }) => {
  const file = program.getSourceFile(declarationPath(source));
  const module = file && checker.getSymbolAtLocation(file);
  if (!module) throw new Error(`${specifier} has no declarations at ${source}`);
  return section(`\`${specifier}\``, describeExports(module));
});
const report = await format(
  [
    '# API report',
    'Every public declaration, by entry point. `npm run api:update` generates this file, and\n' +
      '`npm run api` fails if it is out of date.',
    ...sections,
    section('Mentioned above, but not exported', describeUnexported()),
  ].join('\n\n'),
  { ...(await resolveConfig(reportPath)), filepath: reportPath },
);

if (process.argv.includes('--write')) {
  writeFileSync(reportPath, report);
} else if (report !== readFileSync(reportPath, 'utf8')) {
  console.error('The public API has changed. Run `npm run api:update`, and review the diff.');
  process.exitCode = 1;
}
