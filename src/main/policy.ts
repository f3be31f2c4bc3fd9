/** The main process's decisions, apart from Electron so that they can be tested without it. */

export const SCHEME = 'app';
export const PAGE = `${SCHEME}://voronette/`;

/** The page opens and saves the files that the user picks, and copies text. It needs nothing else. */
export function isAllowedPermission(permission: string): boolean {
  return permission === 'fileSystem' || permission === 'clipboard-sanitized-write';
}

/** Before it come the program and, unless the app is packaged, the app's own folder. */
export function fileArgument(argv: readonly string[], packaged: boolean): string | undefined {
  return argv.filter((argument) => !argument.startsWith('-'))[packaged ? 1 : 2];
}
