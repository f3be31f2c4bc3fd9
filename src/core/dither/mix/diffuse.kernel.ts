/**
 * Error diffusion in which the error adds up as the dots do, while each dot is chosen by how it looks: a difference
 * counts for more in a channel that is dark, and for more in luminance than in hue.
 */
import {
  abs,
  lesser,
  max,
  min,
  type Bytes,
  type Doubles,
  type float,
  type int,
  type Ints,
  type Singles,
} from '../../runtime/portable.js';
import {
  least,
  loadQuad,
  loadSplat,
  minus,
  most,
  plus,
  splat,
  storeQuad,
  tagged,
  tagOfLeast,
  times,
  type Quad,
} from '../../runtime/quad.twin.js';
import { LEAST_SHARE } from './dots.kernel.js';

/** A cell's candidates are in groups of four: their red, green and blue; 1 if greys do without them; their own tolls. */
export const GROUP_LENGTH: int = 20;

/** Where `eye` holds the weight of a channel at each level, and the toll on vivid dots at each distance from grey. */
const WEIGHTS: int = 0;
const TOLLS: int = 256;
/** And how much the error counts for in the choice. */
const GAIN: int = 512;

/** What the two axes of hue count for beside luminance. */
export const REDNESS: float = 0.42;
export const BLUENESS: float = 0.16;

const FACE_SHARE: float = 0.001;

/** The error of a colour that the palette misses by so much is not handed to one that is so many levels from it. */
const CLIPPED: float = 0.1;
const EDGE_LEVELS: int = 96;

function isAcrossEdge(a: int, b: int): boolean {
  const red = abs((a & 255) - (b & 255));
  return (
    red + abs(((a >> 8) & 255) - ((b >> 8) & 255)) + abs(((a >> 16) & 255) - ((b >> 16) & 255)) > EDGE_LEVELS
  );
}

/** Error dies away over colours that are one entry, and cannot pay it. */
const FADE: float = 0.5;

/** The squared distance, for differences that have been weighted by channel. */
function apart(red: Quad, green: Quad, blue: Quad): Quad {
  const luminance = plus(
    plus(times(red, splat(0.2126)), times(green, splat(0.7152))),
    times(blue, splat(0.0722)),
  );
  const redness = times(minus(red, green), splat(REDNESS));
  const blueness = times(minus(plus(blue, blue), plus(red, green)), splat(BLUENESS));
  return plus(times(luminance, luminance), plus(times(redness, redness), times(blueness, blueness)));
}

/**
 * A row, in either direction, with the pixels `under` it. `errors` has a quad for each pixel and a spare at each end: from the row above, then for
 * the next. `filter` has a quad for each column in four: the error's shares ahead, below and behind, and below.
 */
export function diffuseMix(
  pixels: Ints,
  under: Ints,
  amounts: Doubles,
  width: int,
  direction: int,
  filter: Singles,
  eye: Singles,
  candidates: Singles,
  tags: Ints,
  groups: int,
  places: Singles,
  count: int,
  found: Ints,
  shares: Singles,
  aims: Singles,
  errors: Singles,
  labels: Bytes,
): void {
  let ahead = splat(0.0);
  let below = splat(0.0);
  let x = direction > 0 ? 0 : width - 1;
  for (let left = width; left > 0; left--, x += direction) {
    const at = 4 * x;
    const carried = plus(ahead, loadQuad(errors, at + 4));
    let entry = found[x];
    let error = times(carried, splat(FADE));
    let isClipped = false;
    if (entry >= count) {
      const red = pixels[x] & 255;
      const green = (pixels[x] >> 8) & 255;
      const blue = (pixels[x] >> 16) & 255;
      const missed =
        Math.abs(aims[at] - amounts[red]) +
        Math.abs(aims[at + 1] - amounts[green]) +
        Math.abs(aims[at + 2] - amounts[blue]);
      isClipped = missed > CLIPPED;
      const aim = loadQuad(aims, at);
      storeQuad(aims, at, plus(aim, times(carried, loadSplat(eye, GAIN))));
      const toll = loadSplat(eye, TOLLS + max(red, max(green, blue)) - min(red, min(green, blue)));
      // On a face, such as the rim of the palette's reach, nothing could make up for a dot from off it.
      const isOnFace =
        lesser(lesser(shares[at], shares[at + 1]), lesser(shares[at + 2], shares[at + 3])) < FACE_SHARE;
      const barred = times(minus(splat(isOnFace ? LEAST_SHARE : -1.0), loadQuad(shares, at)), splat(1e20));
      let best = splat(1e30);
      for (
        let group = groups * (entry - count), end = group + (isOnFace ? 1 : groups);
        group < end;
        group++
      ) {
        const from = GROUP_LENGTH * group;
        const distance = apart(
          times(minus(loadSplat(aims, at), loadQuad(candidates, from)), loadSplat(eye, WEIGHTS + red)),
          times(
            minus(loadSplat(aims, at + 1), loadQuad(candidates, from + 4)),
            loadSplat(eye, WEIGHTS + green),
          ),
          times(
            minus(loadSplat(aims, at + 2), loadQuad(candidates, from + 8)),
            loadSplat(eye, WEIGHTS + blue),
          ),
        );
        best = least(
          best,
          tagged(
            plus(
              plus(most(distance, barred), loadQuad(candidates, from + 16)),
              times(toll, loadQuad(candidates, from + 12)),
            ),
            tags,
            4 * group,
          ),
        );
      }
      entry = tagOfLeast(best);
      error = minus(plus(aim, carried), loadQuad(places, 4 * entry));
    }
    labels[x] = entry;
    const column = 4 * (x & 3);
    let behind = times(error, loadSplat(filter, column + 1));
    let down = times(error, loadSplat(filter, column + 2));
    ahead = times(error, loadSplat(filter, column));
    if (isClipped) {
      if (left > 1 && isAcrossEdge(pixels[x], pixels[x + direction])) ahead = splat(0.0);
      if (left < width && isAcrossEdge(pixels[x], under[x - direction])) behind = splat(0.0);
      if (isAcrossEdge(pixels[x], under[x])) down = splat(0.0);
    }
    storeQuad(errors, at + 4 - 4 * direction, plus(below, behind));
    below = down;
  }
  storeQuad(errors, 4 * x + 4 - 4 * direction, below);
}
