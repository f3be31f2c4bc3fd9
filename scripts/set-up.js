// What a fresh clone needs before `npm start` or `npm test`. It may import nothing from node_modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/**
 * Runs a command in the project's root, with its output on standard error.
 * @param {string} command
 * @param {string[]} args
 * @returns {boolean} whether it succeeded
 */
export function attempt(command, args) {
  const shell = process.platform === 'win32' && ['npm', 'npx'].includes(command);
  return spawnSync(command, args, { cwd: ROOT, stdio: ['inherit', 2, 2], shell }).status === 0;
}

/**
 * @param {string} path a file or folder below the root
 * @returns {number} when it or anything in it last changed, or 0 if it is missing
 */
function changedAt(path) {
  const full = join(ROOT, path);
  if (!existsSync(full)) return 0;
  const entries = statSync(full).isDirectory() ? readdirSync(full, { recursive: true }) : [];
  return Math.max(...['', ...entries].map((entry) => statSync(join(full, entry)).mtimeMs));
}

/** Installs the dependencies and builds, each only if it is out of date. */
export function installAndBuild() {
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
    if (!attempt('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']))
      process.exit(1);
  }
  const inputs = [
    'src',
    'package.json',
    'vite.node.config.ts',
    'vite.browser.config.ts',
    'electron.vite.config.ts',
    'scripts/kernels-plugin.js',
  ];
  const built = Math.min(
    ...['node', 'browser', 'main', 'renderer', 'types'].map((part) => changedAt(`dist/${part}`)),
  );
  if (built < Math.max(...inputs.map(changedAt)) && !attempt('npm', ['run', '--silent', 'build']))
    process.exit(1);
}
