/** `voronette/imagemin`: a plugin for imagemin, which also takes imagemin-pngquant's options. */
import { checkBytes } from './arguments.js';
import {
  checkAssetOptions,
  loadRecipe,
  reduceAsset,
  type AssetOptions,
  type Recipe,
} from './plugins/assets.js';

export type Options = AssetOptions;
export type Plugin = (input: Uint8Array) => Promise<Uint8Array>;

/** Reduces PNG and GIF files, unless that would make them no smaller. All others pass through. */
export default function voronette(options: Options = {}): Plugin {
  checkAssetOptions(options);
  let recipe: Promise<Recipe> | undefined;
  return async (input: Uint8Array): Promise<Uint8Array> => {
    const { bytes, warnings } = await reduceAsset(checkBytes(input), await (recipe ??= loadRecipe(options)));
    for (const warning of warnings) process.emitWarning(warning, 'VoronetteWarning');
    // Older hosts give a Buffer, and expect one back.
    return Buffer.isBuffer(input) && bytes !== input ? Buffer.from(bytes) : bytes;
  };
}

const required: typeof voronette = Object.assign(voronette, { default: voronette });
/**
 * What `require` gives: the function, and the same as its `default`. It is kept out of the types, since TypeScript
 * before 5.6 cannot read such a name.
 * @internal
 */
export { required as 'module.exports' };
