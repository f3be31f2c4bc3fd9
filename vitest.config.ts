import { defineConfig } from 'vitest/config';
import { kernels } from './scripts/kernels-plugin.js';

/**
 * Vitest turns each use of an import into a call of a getter, which makes the core's plain loops many times slower
 * than they are in a build. With no circle of files, each import can as well be read once.
 */
const importsAsConstants = {
  name: 'imports-as-constants',
  enforce: 'post' as const,
  transform(code, id) {
    if (!/\/src\/(core|formats)\//.test(id)) return undefined;
    let count = 0;
    const once = (_, names, from) =>
      `import * as imported${++count} from ${from}; const {${names.replaceAll(' as ', ': ')}} = imported${count};`;
    return { code: code.replace(/^import \{([^}]*)\} from (["']\.[^"']*["']);/gm, once), map: null };
  },
};

export default defineConfig({
  plugins: [kernels(), importsAsConstants],
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/package/**'],
    setupFiles: ['test/support/set-up.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
