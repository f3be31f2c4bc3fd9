/** When a palette has been built, the cases in which the picture is mapped to it again, as to a given one. */
import { alphaOf, type PackedImage } from '../image.js';
import { findPanels } from '../palette/panels.js';
import type { Job } from '../runtime/job.js';
import { channelSnapper, fitToChannelBits } from './channel-bits.js';
import { withGivenPalette } from './given/with-given-palette.js';
import { defaultStrength } from './plan-dither.js';
import type { Outcome } from './spare-entries.js';
import { inDisplayOrder, outcomeOf, type Settings } from './steps.js';

/** With fewer bits a channel, a palette lies far from the picture however many entries it has. */
const CLOSE_BITS = 4;
/** So few colours look better mixed as light. From four on that is a little truer from afar, but grainier. */
export const FEW_COLOURS = 3;

function withoutUnused(
  job: Job,
  image: PackedImage,
  outcome: Outcome,
  kept: readonly number[],
  indices: Uint8Array,
): Outcome {
  const palette = outcome.palette.filter(
    (colour, entry) => outcome.counts[entry] > 0 || kept.includes(colour),
  );
  if (palette.length === outcome.palette.length) return outcome;
  const places = outcome.palette.map((colour) => palette.indexOf(colour));
  for (let at = 0; at < indices.length; at++) indices[at] = places[indices[at]];
  return outcomeOf(job, image, palette, indices);
}

export async function remixed(
  job: Job,
  image: PackedImage,
  settings: Settings,
  built: Outcome,
  indices: Uint8Array,
): Promise<Outcome> {
  const {
    channelBits: bits,
    colors,
    keep,
    mix,
    space,
    dither,
    strength = defaultStrength(colors),
  } = settings;
  const isDithered = dither !== 'none' && strength > 0 && built.squaredError > 0;
  const mixes =
    isDithered &&
    space === 'oklab' &&
    (mix === 'levels' || (colors <= FEW_COLOURS && !findPanels(job, image).drawn));
  const snap = bits ? channelSnapper(bits) : (colour: number): number => colour;
  const snapped = (colour: number): number => (alphaOf(colour) === 0 ? colour : snap(colour));
  const fits = built.palette.every((colour) => snapped(colour) === colour);
  if (fits && !mixes) return built;

  const clear = built.palette.filter((colour) => alphaOf(colour) === 0);
  const palette =
    bits && !fits
      ? inDisplayOrder(
          fitToChannelBits(image.pixels, built.palette, {
            bits,
            wanted: colors,
            keep: [...clear, ...keep.filter(alphaOf)],
          }),
        )
      : built.palette;
  const isClose = !mixes && Math.min(...(bits ?? [8])) >= CLOSE_BITS;
  const again = { ...settings, paletteIsBuilt: isClose, strength: isClose ? strength : settings.strength };
  return withoutUnused(
    job,
    image,
    await withGivenPalette(job, image, again, palette, indices, []),
    keep.map(snapped),
    indices,
  );
}
