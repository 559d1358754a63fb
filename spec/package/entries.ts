import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');

interface Manifest {
  readonly name: string;
  readonly exports: Record<string, string | { readonly import: string }>;
  readonly version: string;
  readonly peerDependencies: Record<string, string>;
  readonly devDependencies: Record<string, string>;
}

export const manifest: Manifest = JSON.parse(readFileSync(resolve(root, 'package.json'), 'utf8'));

export interface Entry {
  /** What a user imports, such as `rxjs-datastream/node`. */
  readonly specifier: string;
  /** The file in `lib` that it is built from. */
  readonly source: string;
}

/** Every entry point in the `exports` of package.json. */
export const entries: readonly Entry[] = Object.entries(manifest.exports).flatMap(
  ([path, target]) =>
    typeof target === 'string'
      ? []
      : {
          specifier: manifest.name + path.slice(1),
          source: resolve(root, target.import.replace(/^\.\/dist\/(.*)\.js$/, 'lib/$1.ts')),
        },
);
