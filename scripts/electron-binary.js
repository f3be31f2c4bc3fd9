import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './set-up.js';

export const ELECTRON_PACKAGE = join(ROOT, 'node_modules', 'electron');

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

/** @returns {boolean} whether a window can be shown here */
export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}
