import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { imports } from './scripts/lint-imports.js';

/** The folders of src/, from the bottom. One may import from the rows before its own, and not from its own row. */
const layers = [
  ['core/*'],
  ['core/runtime'],
  ['core/metric', 'core/colour', 'core/score', 'core/coding'],
  ['core/label'],
  ['core/palette', 'core/resample'],
  ['core/dither', 'core/lossy'],
  ['core/reduce', 'core/trace', 'core/bench'],
  ['core/quality'],
  ['core/animation'],
  ['formats'],
  ['jobs', 'registry', 'protocol'],
  ['node', 'browser'],
  ['renderer/shared'],
  ['renderer/engine'],
  ['library', 'cli', 'main', 'renderer'],
];

/** Each face runs in one host. In the page only the engine has a pool. */
const PAGE = ['browser', 'renderer/shared', 'renderer/engine'];
const closed = {
  library: PAGE,
  cli: PAGE,
  main: PAGE,
  renderer: ['node', 'browser'],
  'renderer/shared': ['node', 'browser'],
  'renderer/engine': ['node'],
};

const NODE = { modules: ['node:*', 'sharp', '**/node/**'], globals: ['process', 'Buffer', 'setImmediate'] };
const DOM = { modules: [], globals: ['window', 'document', 'navigator', 'self', 'localStorage'] };

/** Keeps files clear of Electron, and of what only the given hosts have. */
function without(hosts, files) {
  const group = ['electron', ...hosts.flatMap((host) => host.modules)];
  return {
    files,
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ group, message: 'This file must run without it.' }] },
      ],
      'no-restricted-globals': ['error', ...hosts.flatMap((host) => host.globals)],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'release'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['bin/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.{ts,tsx}', 'bench/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      eqeqeq: 'error',
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/**/*.simd.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  // In AssemblyScript == is the strict comparison, and a constant's type is its machine type.
  { files: ['src/**/*.simd.ts'], rules: { eqeqeq: 'off' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { imports },
    rules: {
      'imports/down-only': ['error', { layers, closed, typesOnly: ['renderer/engine'] }],
      'imports/no-circle': 'error',
    },
  },
  without([DOM], ['src/{node,library,cli}/**']),
  without([NODE], ['src/{browser,renderer}/**']),
  without([NODE, DOM], ['src/{core,formats,jobs,registry,protocol}/**', 'src/library/index.ts']),
);
