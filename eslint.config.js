import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of `lib`, innermost first. Each may import only from those before it. */
const layers = [
  'engine',
  'records',
  'time',
  'state',
  'aggregators',
  'windowing',
  'operators',
  'inspection',
  'checkpoints',
  'connectors',
  'runners',
  'testing',
];

const oneWayImports = (files, outerLayers, packages) => ({
  files: [files],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^(?!\\.|(${packages})$)`, message: `Only ${packages} may be imported here.` },
          { regex: '^(\\.\\./)+index$', message: 'Import from the file, not from an entry.' },
          ...outerLayers.map((layer) => ({
            regex: `^(\\.\\./)+${layer}/`,
            message: 'Imports point toward the engine.',
          })),
        ],
      },
    ],
  },
});

const outside = (layer) => layers.slice(layers.indexOf(layer) + 1);

export default tseslint.config(
  { ignores: ['**/dist', '**/target'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  {
    files: ['lib/**'],
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  layers.map((layer) => oneWayImports(`lib/${layer}/**`, outside(layer), 'rxjs')),
  oneWayImports('lib/testing/**', [], 'rxjs|rxjs/testing'),
  oneWayImports('lib/checkpoints/node/**', outside('checkpoints'), 'rxjs|node:.+'),
  oneWayImports('lib/runners/flink/**', outside('runners'), 'rxjs|node:.+|esbuild'),
  oneWayImports('lib/connectors/node/**', outside('connectors'), 'rxjs|node:.+'),
  oneWayImports(
    'lib/connectors/kafka/**',
    outside('connectors'),
    'rxjs|node:.+|@platformatic/kafka',
  ),
);
