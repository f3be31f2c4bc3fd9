/** Each of the linter's rules on the shape of src/ can fire, and lets through what it should. */
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { ROOT } from './support/command.js';

const eslint = new ESLint({
  cwd: ROOT,
  // These rules need no types, which take seconds to load.
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  ruleFilter: ({ ruleId }) => /^(imports\/|no-restricted-)/.test(ruleId),
});

async function complaints(file, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: join(ROOT, 'src', file) });
  return messages.map(({ message }) => message);
}

test.each([
  ['core/new.ts', "import './runtime/pool.js';", 'core/* may not import from core/runtime'],
  ['core/runtime/new.ts', "import type {} from '../label/grid.js';", 'from core/label'],
  ['core/metric/new.ts', "export * from '../colour/hex.js';", 'from core/colour'],
  ['core/label/new.ts', "await import('../palette/built-in.js');", 'from core/palette'],
  ['core/palette/new.ts', "type T = import('../dither/table.js').DitherName;", 'from core/dither'],
  ['core/dither/new.ts', "export {} from '../reduce/options.js';", 'from core/reduce'],
  ['core/label/new.simd.ts', "import {} from '../../registry/kernels.simd';", 'from registry'],
  ['core/reduce/new.ts', "import '../../formats/text.js';", 'from formats'],
  ['core/unplaced/new.ts', '', 'a place among the layers'],
  ['formats/new.ts', "import '../jobs/files.js';", 'from jobs'],
  ['jobs/new.ts', "import '../node/pool.js';", 'from node'],
  ['node/new.ts', "import '../browser/pool.js';", 'from browser'],
  ['cli/new.ts', "import '../library/index.js';", 'from library'],
  ['cli/new.ts', "import '../browser/pool.js';", 'from browser'],
  ['renderer/new.tsx', "import '../node/pool.js';", 'from node'],
  ['renderer/engine/new.ts', "import '../settings.js';", 'renderer/engine may not import from renderer'],
  ['renderer/new.tsx', "import { askHost } from './engine/host.js';", 'may only `import type`'],
  ['core/errors.ts', "import type {} from './declarations.js';", 'A circle of files: core/declarations.ts →'],
  ['jobs/new.ts', "import 'node:fs';", 'must run without it'],
  ['library/index.ts', "import '../node/files.js';", 'must run without it'],
  ['node/new.ts', "import 'electron';", 'must run without it'],
  ['core/new.ts', 'process.exit();', "'process'"],
  ['formats/new.ts', 'document.close();', "'document'"],
])('in %s, %s is refused', async (file, code, complaint) => {
  expect(await complaints(file, code)).toContainEqual(expect.stringContaining(complaint));
});

test.each([
  ['core/reduce/new.ts', "import '../dither/table.js'; import '../errors.js'; import './options.js';"],
  ['cli/new.ts', "import '../node/pool.js'; import '../jobs/files.js'; import 'node:fs';"],
  ['renderer/new.tsx', "import type {} from './engine/host.js'; import './engine/engine-worker.js?worker';"],
])('in %s, %s is allowed', async (file, code) => {
  expect(await complaints(file, code)).toEqual([]);
});
