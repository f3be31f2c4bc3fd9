// `npm start`: opens the app in Electron or, where that cannot run, serves it on loopback.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ELECTRON_PACKAGE, electronBinary, hasDisplay } from './electron-binary.js';
import { installAndBuild, ROOT } from './set-up.js';

/** @returns {string | undefined} why Electron's binary cannot be had, if it cannot */
function fetchBinary() {
  const { engines } = JSON.parse(readFileSync(join(ELECTRON_PACKAGE, 'package.json'), 'utf8'));
  const needed = /[\d.]+/.exec(engines.node)[0];
  if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) < 0) {
    return `its installer needs Node ${needed} and this is ${process.versions.node}`;
  }
  spawnSync(process.execPath, [join(ELECTRON_PACKAGE, 'install.js')], { stdio: 'ignore', timeout: 600_000 });
  return electronBinary() ? undefined : 'its binary could not be downloaded';
}

/**
 * @param {string[]} args
 * @returns {string | undefined} why Electron could not run, if it could not
 */
function runElectron(args) {
  if (!hasDisplay()) return 'there is no display';
  const obstacle = electronBinary() ? undefined : fetchBinary();
  if (obstacle) return obstacle;
  const { status, signal, error } = spawnSync(electronBinary(), [ROOT, ...args], { stdio: 'inherit' });
  return status === 0 || signal === 'SIGINT'
    ? undefined
    : `it stopped with ${error?.message ?? signal ?? `code ${status}`}`;
}

installAndBuild();
const args = process.argv.slice(2);
const obstacle = runElectron(args);
if (obstacle) {
  console.error(`Electron cannot run here (${obstacle}), so the same app is served on loopback.`);
  const { main } = await import('../dist/node/cli.cjs');
  await main(['app', ...args, ...(hasDisplay() ? [] : ['--no-open'])]);
}
