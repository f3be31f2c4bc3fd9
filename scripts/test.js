// `npm test`: sets up whatever is missing, then runs Vitest with the given arguments.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ensureBrowser } from './browser.js';
import { installAndBuild, ROOT } from './set-up.js';

installAndBuild();
await ensureBrowser();
const vitest = join(ROOT, 'node_modules', 'vitest', 'vitest.mjs');
process.exitCode =
  spawnSync(process.execPath, [vitest, 'run', ...process.argv.slice(2)], { cwd: ROOT, stdio: 'inherit' })
    .status ?? 1;
