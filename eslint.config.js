import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const HOSTS = ['cli', 'main', 'renderer'];
const NODE_ONLY = ['node:*', 'sharp', 'electron'];

/** Imports point down only: cli, main, renderer → node or browser, whichever they run in → formats → core. */
function layer(name, closedLayers, closedModules, closedGlobals) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${closedLayers.join('|')})/`,
      message: `src/${name} may not import from that layer.`,
    },
    ...(closedModules.length > 0
      ? [{ group: closedModules, message: `src/${name} must run without it.` }]
      : []),
  ];
  return {
    files: [`src/${name}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...closedGlobals],
    },
  };
}

const NODE_GLOBALS = ['process', 'Buffer', 'setImmediate'];
const DOM_GLOBALS = ['window', 'document', 'navigator', 'self', 'localStorage'];

export default defineConfig(
  { ignores: ['dist', 'release'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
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
  layer('core', [...HOSTS, 'node', 'browser', 'formats'], NODE_ONLY, [...NODE_GLOBALS, ...DOM_GLOBALS]),
  layer('formats', [...HOSTS, 'node', 'browser'], NODE_ONLY, [...NODE_GLOBALS, ...DOM_GLOBALS]),
  layer('browser', [...HOSTS, 'node'], NODE_ONLY, NODE_GLOBALS),
  layer('node', [...HOSTS, 'browser'], ['electron'], DOM_GLOBALS),
  layer('cli', ['main', 'renderer', 'browser'], ['electron'], DOM_GLOBALS),
  layer('main', ['cli', 'renderer', 'browser'], [], []),
  layer('renderer', ['cli', 'main', 'node'], NODE_ONLY, NODE_GLOBALS),
);
