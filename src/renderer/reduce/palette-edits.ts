/**
 * Locking and adding leave the rest of a built palette free to adapt. Editing and removing are meant to change just
 * the one colour, so they make the palette a custom one.
 */
import { signal } from '@preact/signals';
import { paletteToHex } from '../../core/colour/hex.js';
import { Activity } from '../activity.js';
import { call } from '../engine-client.js';
import { saveFile } from '../files.js';
import { BUILT, CUSTOM } from './recipe.js';
import { change, outputStem, saving, side } from './state.js';

function colours(): string[] {
  const { recipe, result } = side.value;
  return recipe.value.palette === CUSTOM ? recipe.value.custom : result ? paletteToHex(result.palette) : [];
}

export function toggleLock(colour: string): void {
  const { keep } = side.value.recipe.value;
  change({ keep: keep.includes(colour) ? keep.filter((kept) => kept !== colour) : [...keep, colour] });
}

/** With `grow`, a built palette gains an entry for it, if there is room. */
export function addColour(colour: string, grow: boolean): void {
  const { palette, keep, colors } = side.value.recipe.value;
  if (palette !== BUILT)
    change({ palette: CUSTOM, custom: [...new Set([...colours(), colour])], original: false });
  else if (!keep.includes(colour))
    change({ keep: [...keep, colour], colors: Math.min(256, colors + Number(grow)), original: false });
}

export function replaceColour(old: string, colour: string): void {
  change({ palette: CUSTOM, custom: [...new Set(colours().map((one) => (one === old ? colour : one)))] });
  side.value.selected.value = colour;
}

export function removeColour(old: string): void {
  change({ palette: CUSTOM, custom: colours().filter((one) => one !== old) });
  side.value.selected.value = undefined;
}

/** Apart from the opening of a picture, which it must not cancel. */
export const readingPalette = new Activity();

/** What the last palette file held besides the colours that were read. */
export const paletteWarnings = signal<readonly string[]>([]);

export function loadPalette(file: File): void {
  void readingPalette.run(async (controls) => {
    const { colours, warnings } = await call('readPaletteFile', file, controls);
    paletteWarnings.value = warnings;
    change({ palette: CUSTOM, custom: colours, original: false });
  });
}

export function exportPalette(extension: string): void {
  const name = `${outputStem()}-palette.${extension}`;
  const { result } = side.value;
  if (result)
    void saving.run(async () =>
      saveFile(name, await call('writePaletteFile', { name, palette: result.palette })),
    );
}
