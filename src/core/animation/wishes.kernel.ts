/** What each pixel of a frame wants of the search for its codes, and what it passes on once it has its symbol. */
import type { Bytes, int, Ints, Shorts, Singles } from '../runtime/portable.js';
import { least, loadQuad, loadShorts, minus, most, plus, quad, splat } from '../runtime/quad.twin.js';
import { storeQuad, times, total, type Quad } from '../runtime/quad.twin.js';
import { FLAT_WEIGHT } from './stillness.kernel.js';

/**
 * A wish is two quads: the pixel's point, with the errors passed to it; and the price, in codes, of a squared error on
 * each axis. The fourth axis is 1 for the transparent symbol alone, so its price is that of leaving the pixel as it is.
 */
export const WISH = 8;
export const PRICES = 4;

/** A pixel may be given any symbol; or the same, but it takes and passes no error; */
export const FREE = 0;
export const STEADY = 1;
/** or it must have its own; or the transparent one; or either. */
export const OWN = 2;
export const LEFT = 3;
export const EITHER = 4;

/** The settings: the prices of the axes, the share of its error that each passes on, and the most that it passes. */
export const AXIS_PRICES = 0;
export const DIFFUSION = 4;
export const MOST_ERROR = 8;
/** How many times over a pixel's drift from what it was drawn for counts, if it is left; and an error in a flat area. */
export const GHOST_WEIGHT = 9;
export const STEADY_WEIGHT = 10;

const FORBIDDEN = 1e9;

/** One row. A pixel that is `held` has the colour that it is to keep in `pixels`. `transparent` is −1 if there is none. */
export function makeFrameWishes(
  pixels: Ints,
  under: Ints,
  held: Bytes,
  nearest: Bytes,
  points: Shorts,
  drawnPoints: Shorts,
  width: int,
  colours: Ints,
  transparent: int,
  importance: Singles,
  left: int,
  settings: Singles,
  wishes: Singles,
  kinds: Bytes,
): void {
  for (let x = 0; x < width; x++) {
    const colour = pixels[x];
    const exact = colours[nearest[x]] === colour;
    const point = loadShorts(points, 4 * x);
    let prices = times(loadQuad(settings, AXIS_PRICES), splat(importance[(left + x) >> 2]));
    const flat =
      (x > 1 && pixels[x - 1] === colour && pixels[x - 2] === colour) ||
      (x + 2 < width && pixels[x + 1] === colour && pixels[x + 2] === colour);
    let kind = FREE;
    if (held[x] !== 0 || colour === 0) {
      kind = transparent < 0 || under[x] !== colour ? OWN : exact && colour !== 0 ? EITHER : LEFT;
    } else if (exact && flat) {
      kind = STEADY;
      prices = times(prices, splat(settings[STEADY_WEIGHT]));
    }
    const drift = minus(point, loadShorts(drawnPoints, 4 * x));
    const weight = settings[GHOST_WEIGHT] * (flat ? FLAT_WEIGHT : 1.0);
    const ghost = under[x] === 0 ? FORBIDDEN : weight * total(times(times(drift, drift), prices));
    kinds[x] = kind;
    storeQuad(wishes, WISH * x, times(point, quad(1, 1, 1, 0)));
    storeQuad(wishes, WISH * x + PRICES, plus(prices, quad(0, 0, 0, ghost)));
  }
}

/** The transparent symbol's site at a pixel. */
export function siteUnder(underPoints: Shorts, at: int): Quad {
  return plus(times(loadShorts(underPoints, 4 * at), quad(1, 1, 1, 0)), quad(0, 0, 0, 1));
}

/** The part of an error that is passed on. */
export function passedPart(error: Quad, settings: Singles): Quad {
  const highest = splat(settings[MOST_ERROR]);
  return times(most(minus(splat(0), highest), least(highest, error)), loadQuad(settings, DIFFUSION));
}

function passTo(wishes: Singles, kinds: Bytes, at: int, error: Quad): void {
  if (kinds[at] === FREE) storeQuad(wishes, WISH * at, plus(loadQuad(wishes, WISH * at), error));
}

/** Gives the row below its share of what a pixel passes on, as Floyd and Steinberg do. */
export function passDown(wishes: Singles, kinds: Bytes, below: int, x: int, width: int, part: Quad): void {
  if (x > 0) passTo(wishes, kinds, below - 1, times(part, splat(3.0 / 16.0)));
  passTo(wishes, kinds, below, times(part, splat(5.0 / 16.0)));
  if (x + 1 < width) passTo(wishes, kinds, below + 1, times(part, splat(1.0 / 16.0)));
}
