import { defineConfig } from 'vite';

export default defineConfig({
  // So that a stack shows the names in the source.
  build: { minify: false },
});
