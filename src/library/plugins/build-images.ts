/** The images of one Vite build, in whichever form they come: each is reduced once. */
import { createHash } from 'node:crypto';
import { readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { version } from '../../../package.json';
import { messageOf } from '../../core/errors.js';
import { findInputs } from '../../node/batch/plan.js';
import { writeSafely } from '../../node/files.js';
import { reduceAsset, type Recipe } from './assets.js';

const IMAGE_NAME = /\.(a?png|gif)$/i;
const DATA_URL = /(?<=data:image\/(?:a?png|gif);base64,)[\w+/]+=*/g;

const digestOf = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

export class BuildImages {
  private readonly results = new Map<string, Promise<Uint8Array>>();
  /** The name of each image that may have been inlined, by its content's digest. */
  private readonly inlinable = new Map<string, string>();
  private readonly excluded = new Set<string>();
  private readonly salt: string;

  constructor(
    private readonly recipe: Recipe,
    private readonly exclude: RegExp | undefined,
    private readonly warn: (text: string) => void,
  ) {
    const bearsOnBytes = { ...recipe.ours, threads: undefined, signal: undefined, exclude: undefined };
    this.salt = JSON.stringify([version, bearsOnBytes, recipe.theirs]);
  }

  private excludes(path: string): boolean {
    return this.exclude !== undefined && path.replaceAll('\\', '/').search(this.exclude) >= 0;
  }

  takes(path: string): boolean {
    return IMAGE_NAME.test(path) && !this.excludes(path);
  }

  /**
   * `paths` are those of the source files that have this content. A worker's assets reach the main bundle without
   * theirs, so what was excluded is remembered.
   */
  takesAsset(source: Uint8Array | string, paths: readonly string[], fileName: string = ''): boolean {
    if (![fileName, ...paths].some((name) => IMAGE_NAME.test(name))) return false;
    const digest = digestOf(source);
    if (paths.some((path) => this.excludes(path))) this.excluded.add(digest);
    return !this.excluded.has(digest);
  }

  /** Stands for a hash of the reduced file, which does not exist yet when it must be named, but follows from these. */
  hashOf(source: Uint8Array | string): string {
    return digestOf(this.salt + digestOf(source));
  }

  /** An image that cannot be reduced stays as it is, with a warning. */
  reduce(name: string, source: Uint8Array): Promise<Uint8Array> {
    const key = digestOf(source);
    const result =
      this.results.get(key) ??
      reduceAsset(source, this.recipe).then(
        ({ bytes, warnings }) => {
          for (const warning of warnings) this.warn(`${name}: ${warning}`);
          return bytes;
        },
        (error: unknown) => {
          this.recipe.ours.signal?.throwIfAborted();
          this.warn(`${name} was left as it is: ${messageOf(error)}`);
          return source;
        },
      );
    this.results.set(key, result);
    return result;
  }

  noteInlinable(name: string, content: Uint8Array): void {
    if (this.takes(name)) this.inlinable.set(digestOf(content), name);
  }

  /** Only the noted images are touched: a data URL that was written by hand may hold a table, not a picture. */
  async reduceInlined(code: string): Promise<string> {
    const reduced = new Map<string, string>();
    for (const base64 of new Set(code.match(DATA_URL))) {
      const source = Buffer.from(base64, 'base64');
      const name = this.inlinable.get(digestOf(source));
      if (name !== undefined)
        reduced.set(base64, Buffer.from(await this.reduce(name, source)).toString('base64'));
    }
    return reduced.size === 0 ? code : code.replace(DATA_URL, (base64) => reduced.get(base64) ?? base64);
  }

  /** Reduces the copies in `outDir` of the images in `folder`, and never one of those images themselves. */
  async reduceCopies(folder: string, outDir: string): Promise<void> {
    for (const { path, relative } of (await findInputs([folder], outDir)).inputs) {
      if (!this.takes(path)) continue;
      const copy = join(outDir, relative);
      const source = await readFile(copy).catch(() => undefined);
      if (
        !source ||
        (await realpath(copy)) === (await realpath(path)) ||
        !source.equals(await readFile(path))
      )
        continue;
      const bytes = await this.reduce(relative, source);
      if (bytes.length < source.length) await writeSafely(copy, bytes, true);
    }
  }
}
