import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const lib = fileURLToPath(new URL('lib', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^rxjs-datastream$/, replacement: `${lib}/index.ts` },
      { find: /^rxjs-datastream\/(.+)$/, replacement: `${lib}/$1.ts` },
    ],
  },
  test: {
    include: ['spec/**/*.spec.ts'],
    setupFiles: ['spec/support/setup.ts'],
    // The library has no module-level state, so spec files can share a worker's modules.
    isolate: false,
    execArgv: ['--expose-gc'],
    testTimeout: 60_000,
    typecheck: { include: ['spec/**/*.spec-d.ts'] },
  },
});
