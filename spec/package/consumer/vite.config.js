export default {
  build: { rolldownOptions: { input: 'page.ts', output: { entryFileNames: 'page.js' } } },
};
