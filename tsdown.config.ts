import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: ['lib/*.ts'],
  format: ['esm', 'cjs'],
  platform: 'neutral',
  deps: { neverBundle: [/^node:/] },
  // A file per module lets a user's bundler drop whole operators.
  unbundle: true,
  dts: true,
  tsconfig: 'lib/tsconfig.json',
});
