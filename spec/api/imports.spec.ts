import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const lib = resolve(import.meta.dirname, '../../lib');

function importsOf(file: string): string[] {
  return ts
    .preProcessFile(readFileSync(join(lib, file), 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), `${fileName}.ts`));
}

function cyclesAmong(files: string[], importsOf: (file: string) => string[]): string[] {
  const cycles: string[] = [];
  const visited = new Set<string>();
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const imported of importsOf(file)) visit(imported, [...path, file]);
  };
  for (const file of files) visit(file, []);
  return cycles;
}

it('finds a cycle where there is one', () => {
  const imports = { a: ['b'], b: ['c'], c: ['b'] };
  expect(cyclesAmong(['a'], (file) => imports[file])).toEqual(['b > c > b']);
});

it('finds no cycle in lib, even of types', () => {
  const files = readdirSync(lib, { recursive: true, encoding: 'utf8' });
  const sources = files.filter((file) => file.endsWith('.ts'));
  expect(sources.flatMap(importsOf)).toContain(join('engine', 'Task.ts'));
  expect(cyclesAmong(sources, importsOf)).toEqual([]);
});
