import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './set-up.js';

const ELECTRON_PACKAGE = join(ROOT, 'node_modules', 'electron');

/**
 * Importing the package would give this too, but would start a download where the binary is missing.
 * @returns {string | undefined} the path of Electron's binary, if it is installed
 */
export function electronBinary() {
  const note = join(ELECTRON_PACKAGE, 'path.txt');
  const path = existsSync(note)
    ? join(ELECTRON_PACKAGE, 'dist', readFileSync(note, 'utf8').trim())
    : undefined;
  return path && existsSync(path) ? path : undefined;
}

/**
 * Runs Electron's own installer. It asks for a newer Node than we do, but loads in ours.
 * @returns {string | undefined} why there is still no binary, if there is none
 */
export function downloadElectron() {
  console.error('Downloading Electron, which is done only once…');
  const progress = new URL('download-progress.js', import.meta.url).href;
  const { stderr, error, signal } = spawnSync(
    process.execPath,
    ['--import', progress, join(ELECTRON_PACKAGE, 'install.js')],
    { stdio: ['ignore', 2, 'pipe'], encoding: 'utf8' },
  );
  if (electronBinary()) return undefined;
  const said = /^\w*Error\b[^:\n]*: (.+)/m.exec(stderr)?.[1] ?? stderr?.trim().split('\n')[0];
  const cause = error?.message ?? signal ?? (said || 'its installer gave no reason');
  return `its download failed: ${cause}; ELECTRON_MIRROR can name another source`;
}

/** @returns {boolean} whether a window can be shown here */
export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}
