import { defineConfig } from 'vitest/config';
import { kernels } from './scripts/kernels-plugin.js';

export default defineConfig({
  plugins: [kernels()],
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/package/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
