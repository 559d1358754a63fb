import { resolve } from 'node:path';
import { defineConfig, type UserConfig } from 'tsdown';

const common: UserConfig = {
  entry: ['lib/*.ts', 'lib/aggregators/agg.ts', 'lib/runners/flink/child/main.ts'],
  platform: 'neutral',
  deps: { neverBundle: [/^node:/] },
  // A file per module lets a user's bundler drop whole operators.
  unbundle: true,
  dts: true,
  logLevel: 'warn',
  checks: { pluginTimings: false },
  tsconfig: 'lib/tsconfig.json',
};

/** Left to the build, `export * as agg` becomes an object, from which a bundler can drop nothing. */
const keepAggANamespace: UserConfig['plugins'] = {
  name: 'keep-agg-a-namespace',
  resolveId: {
    order: 'pre',
    handler: (id) =>
      id === './agg' ? { id: resolve('lib/aggregators/agg.js'), external: 'relative' } : null,
  },
};

const flinkJavaSource: UserConfig['copy'] = ({ outDir }) => [
  { from: 'lib/runners/flink/java', to: resolve(outDir, 'runners/flink') },
];

export default defineConfig([
  { ...common, format: 'esm', plugins: keepAggANamespace, copy: flinkJavaSource },
  { ...common, format: 'cjs' },
]);
