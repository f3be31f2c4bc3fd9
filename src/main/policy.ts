/** The main process's decisions, apart from Electron so that they can be tested without it. */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const SCHEME = 'app';
export const PAGE = `${SCHEME}://voronette/`;

/** The page opens and saves the files that the user picks, and copies text. It needs nothing else. */
export function isAllowedPermission(permission: string): boolean {
  return permission === 'fileSystem' || permission === 'clipboard-sanitized-write';
}

/**
 * Chromium keeps web sites out of Desktop, Documents, Downloads and home, and Electron holds the page's request until
 * it has an answer. Our page is no web site, and the user has just chosen the place.
 */
export function restrictedPathAnswer(origin: string): 'allow' | 'deny' {
  return origin.startsWith(`${SCHEME}://`) ? 'allow' : 'deny';
}

/** A Linux desktop may name a file by its URL. One that names no local file is left to fail as a path. */
function pathOf(argument: string): string {
  try {
    return argument.startsWith('file://') ? fileURLToPath(argument) : resolve(argument);
  } catch {
    return argument;
  }
}

/** The full paths of the files named. Before them come the program and, unless the app is packaged, its folder. */
export function fileArguments(argv: readonly string[], packaged: boolean): string[] {
  const switchesEnd = argv.includes('--') ? argv.indexOf('--') : argv.length;
  return argv
    .filter((argument, at) => argument !== '' && (at > switchesEnd || !argument.startsWith('-')))
    .slice(packaged ? 1 : 2)
    .map(pathOf);
}

/**
 * Where the system denies Chromium a user namespace, as Ubuntu 24.04 does, an AppImage's launcher turns the sandbox
 * off unasked. The app then does not start, and says this.
 */
export function sandboxRemedy(argv: readonly string[], appImage: string | undefined): string | undefined {
  if (appImage === undefined || !argv.includes('--no-sandbox')) return undefined;
  return [
    'This system gives an AppImage no sandbox. Unpack it, and give its sandbox helper the rights it needs:',
    '',
    `'${appImage.replaceAll("'", "'\\''")}' --appimage-extract`,
    'sudo chown root squashfs-root/chrome-sandbox',
    'sudo chmod 4755 squashfs-root/chrome-sandbox',
    'squashfs-root/voronette',
  ].join('\n');
}
