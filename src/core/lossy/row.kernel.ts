/**
 * What comes before and after the choice of a row's indices: what each pixel wants, and what it then passes on.
 * Errors are diffused as Floyd and Steinberg do, but always to the right, which is the way that deflate reads.
 */
import { isListed } from '../palette/listed.kernel.js';
import type { Bytes, int, Ints, Shorts, Singles } from '../runtime/portable.js';
import {
  least,
  loadQuad,
  loadShorts,
  minus,
  most,
  plus,
  quad,
  splat,
  storeQuad,
  times,
} from '../runtime/quad.twin.js';

/**
 * A pixel's wish is three quads: its point, with what the row above passed on; the price of a squared error along
 * each axis; and the share that it takes of the error on its left.
 */
export const TARGET = 0;
export const WEIGHT = 4;
export const UPTAKE = 8;
export const WISH = 12;

/** The settings: the weights of the axes, how much of its error each diffuses, and the most that it passes on. */
export const AXIS_WEIGHTS = 0;
export const DIFFUSION = 4;
export const MOST_ERROR = 8;
export const STEADY = 9;
/** And the share of what is diffused that goes along the row. */
export const ALONG = 10;

/** No saving is worth an error at this weight. It keeps opaque pixels opaque, and transparent ones transparent. */
const FORBIDDEN = 1e9;

/**
 * Writes a row's wishes, and in `steady` whether each pixel lies in a flat area whose colour the palette has, or
 * that is one of the sorted `panels`. Such a pixel takes no diffused error. `importance` is by blocks of four pixels, and `passed` is from the row above.
 */
export function makeWishes(
  pixels: Ints,
  points: Shorts,
  nearest: Bytes,
  width: int,
  colours: Ints,
  panels: Ints,
  panelCount: int,
  importance: Singles,
  settings: Singles,
  passed: Singles,
  wishes: Singles,
  steady: Bytes,
): void {
  const weights = loadQuad(settings, AXIS_WEIGHTS);
  const diffusion = loadQuad(settings, DIFFUSION);
  for (let x = 0; x < width; x++) {
    const colour = pixels[x];
    const entry = colours[nearest[x]];
    let weight = times(weights, splat(importance[x >> 2]));
    let share = diffusion;
    steady[x] = 0;
    if (colour >>> 24 === 255 && entry >>> 24 === 255) {
      weight = plus(weight, quad(0, 0, 0, FORBIDDEN));
      share = times(share, quad(1, 1, 1, 0));
    }
    if ((colour | entry) >>> 24 === 0) {
      weight = splat(FORBIDDEN);
      steady[x] = 1;
    } else if (
      ((x > 1 && pixels[x - 1] === colour && pixels[x - 2] === colour) ||
        (x + 2 < width && pixels[x + 1] === colour && pixels[x + 2] === colour)) &&
      (colour === entry || isListed(colour, panels, panelCount))
    ) {
      weight = times(weight, splat(settings[STEADY]));
      steady[x] = 1;
    }
    if (steady[x] !== 0) share = splat(0);
    storeQuad(
      wishes,
      WISH * x + TARGET,
      plus(loadShorts(points, 4 * x), times(share, loadQuad(passed, 4 * x + 4))),
    );
    storeQuad(wishes, WISH * x + WEIGHT, weight);
    storeQuad(wishes, WISH * x + UPTAKE, times(share, splat(settings[ALONG])));
  }
}

/** For each entry: the weighted sum of its pixels' errors on four axes, their weight, and that of the steady ones. */
export const PULL = 8;

/** Works out what a row of chosen indices passes to the next, and adds to `pulls`. */
export function passErrors(
  indices: Bytes,
  width: int,
  sites: Singles,
  wishes: Singles,
  steady: Bytes,
  settings: Singles,
  passed: Singles,
  pulls: Singles,
): void {
  const highest = splat(settings[MOST_ERROR]);
  const lowest = minus(splat(0), highest);
  const down = times(minus(splat(1), splat(settings[ALONG])), splat(1.0 / 9.0));
  let left = splat(0);
  let farLeft = splat(0);
  for (let x = 0; x <= width; x++) {
    let error = splat(0);
    if (x < width) {
      const wanted = plus(
        loadQuad(wishes, WISH * x + TARGET),
        times(loadQuad(wishes, WISH * x + UPTAKE), left),
      );
      error = most(lowest, least(highest, minus(wanted, loadQuad(sites, 4 * indices[x]))));
      const weight = wishes[WISH * x + WEIGHT];
      const pull = PULL * indices[x];
      storeQuad(pulls, pull, plus(loadQuad(pulls, pull), times(error, splat(weight))));
      storeQuad(
        pulls,
        pull + 4,
        plus(loadQuad(pulls, pull + 4), quad(weight, steady[x] !== 0 ? weight : 0.0, 0, 0)),
      );
    }
    const below = plus(plus(farLeft, times(left, splat(5))), times(error, splat(3)));
    storeQuad(passed, 4 * x, times(below, down));
    farLeft = left;
    left = error;
  }
}
