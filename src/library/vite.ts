/** `voronette/vite`: a plugin that reduces the PNG and GIF assets of a build. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';
import { refuse } from '../core/check.js';
import { checkAssetOptions, loadRecipe, type AssetOptions } from './plugins/assets.js';
import { BuildImages } from './plugins/build-images.js';

export interface Options extends AssetOptions {
  /** Images whose path matches are left as they are. */
  exclude?: RegExp;
}

/** An asset, as the bundler describes it. */
interface Named {
  readonly names?: readonly string[];
  readonly originalFileNames?: readonly string[];
}

/** A null map keeps the one there is: no line moves. */
type Replaced = { code: string; map: null } | null;

const HASH = /\[hash(?::(\d+))?\]/g;
const HASH_LENGTH = 8;

/** The hooks that act before the bundle is hashed. Each worker's bundle needs them too. */
function namingAndInlining(images: () => BuildImages, pathsOf: (asset: Named) => string[]): Plugin {
  async function inlined(code: string): Promise<Replaced> {
    const reduced = await images().reduceInlined(code);
    return reduced === code ? null : { code: reduced, map: null };
  }
  return {
    name: 'voronette',

    // The bundler would hash an image as it was, and a change of options would then not reach a browser's cache.
    outputOptions: ({ assetFileNames = 'assets/[name]-[hash][extname]', ...output }) => ({
      ...output,
      assetFileNames(asset): string {
        const pattern = typeof assetFileNames === 'string' ? assetFileNames : assetFileNames(asset);
        if (!images().takesAsset(asset.source, pathsOf(asset))) return pattern;
        const hash = images().hashOf(asset.source);
        return pattern.replace(HASH, (_, length?: string) => hash.slice(0, Number(length ?? HASH_LENGTH)));
      },
    }),

    // Imports and style sheets have their data URLs by now, and `new URL()` gets its own later.
    transform: {
      filter: { code: 'data:image/' },
      async handler(code, id): Promise<Replaced> {
        const [path] = id.split('?');
        if (images().takes(path) && existsSync(path)) images().noteInlinable(path, await readFile(path));
        return inlined(code);
      },
    },
    renderChunk: inlined,
  };
}

/** Reduces a build's PNG and GIF files, unless that would make them no smaller. The dev server is left alone. */
export default function voronette(options: Options = {}): Plugin {
  checkAssetOptions(options, ['exclude']);
  const { exclude } = options;
  if (exclude !== undefined && !(exclude instanceof RegExp))
    refuse('exclude', 'a regular expression', exclude);
  let config: ResolvedConfig;
  let images: BuildImages;

  const pathsOf = ({ names = [], originalFileNames = [] }: Named): string[] =>
    originalFileNames.length > 0 ? originalFileNames.map((name) => resolve(config.root, name)) : [...names];
  const early = (): Plugin => namingAndInlining(() => images, pathsOf);

  return {
    ...early(),
    apply: 'build',

    config: ({ build: { assetsInlineLimit: limit } = {} }) => ({
      worker: { plugins: () => [early()] },
      build: {
        // It decides as the user's setting would. It is here to learn which data URLs come from files.
        assetsInlineLimit(path, content): boolean | undefined {
          images.noteInlinable(path, content);
          if (typeof limit === 'function') return limit(path, content);
          return limit === undefined ? undefined : content.length < Number(limit);
        },
      },
    }),

    async configResolved(resolved): Promise<void> {
      config = resolved;
      const warn = (text: string): void => config.logger.warn(`voronette: ${text}`);
      images = new BuildImages(await loadRecipe(options), exclude, warn);
    },

    transformIndexHtml: { order: 'post', handler: (html) => images.reduceInlined(html) },

    generateBundle: {
      order: 'post',
      async handler(_output, bundle): Promise<void> {
        for (const asset of Object.values(bundle)) {
          if (asset.type !== 'asset' || typeof asset.source === 'string') continue;
          if (images.takesAsset(asset.source, pathsOf(asset), asset.fileName))
            asset.source = await images.reduce(asset.fileName, asset.source);
        }
      },
    },

    async writeBundle(): Promise<void> {
      const { root, publicDir, build } = this.environment?.config ?? config;
      if (publicDir && build.copyPublicDir) await images.reduceCopies(publicDir, resolve(root, build.outDir));
    },
  };
}
