/** The part of a recipe that fits a picture to a device: its size, its backdrop, its inks and its bits. */
import { hexToPalette } from '../../core/colour/hex.js';
import type { MixName } from '../../core/dither/mix/medium.js';
import { builtInInks } from '../../core/palette/inks.js';
import type { FileOptions } from '../../jobs/reduce/options.js';

/** Empty text asks for nothing. */
export interface DeviceRecipe {
  mix: MixName | 'auto';
  fitTones: boolean;
  /** A built-in name, or hex colours with commas between. */
  inks: string;
  channelBits: string;
  resize: string;
  background: string;
  identifier: string;
}

export const DEVICE_RECIPE: DeviceRecipe = {
  mix: 'auto',
  fitTones: false,
  inks: '',
  channelBits: '',
  resize: '',
  background: '',
  identifier: '',
};

/** All but the inks. What does not apply to a built palette, or to a given one, is left out. */
export function deviceOptions(
  recipe: DeviceRecipe & Pick<FileOptions, 'fit'>,
  isBuilt: boolean,
): Pick<FileOptions, Exclude<keyof DeviceRecipe, 'inks'> | 'fit'> {
  const { mix, fitTones, channelBits, resize, fit, background, identifier } = recipe;
  return {
    mix: mix === 'auto' ? undefined : mix,
    fitTones: (fitTones && !isBuilt) || undefined,
    channelBits: isBuilt && channelBits ? channelBits.split(',').map(Number) : undefined,
    resize: resize || undefined,
    fit: resize ? fit : undefined,
    background: background || undefined,
    identifier: identifier || undefined,
  };
}

export function inksOf({ inks }: DeviceRecipe, palette: Uint8Array): Uint8Array | undefined {
  return inks ? (builtInInks(inks, palette) ?? hexToPalette(inks.split(','))) : undefined;
}
