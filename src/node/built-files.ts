import { fileURLToPath } from 'node:url';

/** The path of something that the build puts in dist/. Source and bundles both lie two folders below the root. */
export function builtFile(path: string): string {
  const root = '../../';
  return fileURLToPath(new URL(`${root}dist/${path}`, import.meta.url));
}
