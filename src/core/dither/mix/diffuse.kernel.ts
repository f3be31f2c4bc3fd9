/**
 * Error diffusion in which the error adds up as the dots do, while each dot is chosen by how it looks: a difference
 * counts for more in a channel that is dark, and for more in luminance than in hue.
 */
import {
  max,
  min,
  type Bytes,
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
  plus,
  splat,
  storeQuad,
  tagged,
  tagOfLeast,
  times,
  type Quad,
} from '../../runtime/quad.twin.js';

/** A cell's candidates are in groups of four: their red, green and blue, and 1 for each that greys do without. */
export const GROUP_LENGTH: int = 16;

/** Where `eye` holds the weight of a channel at each level, and the toll on vivid dots at each distance from grey. */
const WEIGHTS: int = 0;
const TOLLS: int = 256;
/** And how much the error counts for in the choice. */
const GAIN: int = 512;

/** Error dies away over colours that are one entry, and cannot pay it. */
const FADE: float = 0.5;

function apart(red: Quad, green: Quad, blue: Quad): Quad {
  const luminance = plus(
    plus(times(red, splat(0.2126)), times(green, splat(0.7152))),
    times(blue, splat(0.0722)),
  );
  const redness = times(minus(red, green), splat(0.42));
  const blueness = times(minus(plus(blue, blue), plus(red, green)), splat(0.16));
  return plus(times(luminance, luminance), plus(times(redness, redness), times(blueness, blueness)));
}

/**
 * A row, in either direction. `errors` has a quad for each pixel and a spare at each end: from the row above, then for
 * the next. `filter` has a quad for each column in four: the error's shares ahead, below and behind, and below.
 */
export function diffuseMix(
  pixels: Ints,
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
    if (entry >= count) {
      const aim = loadQuad(aims, at);
      storeQuad(aims, at, plus(aim, times(carried, loadSplat(eye, GAIN))));
      const red = pixels[x] & 255;
      const green = (pixels[x] >> 8) & 255;
      const blue = (pixels[x] >> 16) & 255;
      const toll = loadSplat(eye, TOLLS + max(red, max(green, blue)) - min(red, min(green, blue)));
      let best = splat(1e30);
      for (let group = groups * (entry - count), end = group + groups; group < end; group++) {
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
            plus(plus(distance, splat(1e-20)), times(toll, loadQuad(candidates, from + 12))),
            tags,
            4 * group,
          ),
        );
      }
      entry = tagOfLeast(best);
      error = minus(plus(aim, carried), loadQuad(places, 4 * entry));
    }
    labels[x] = entry;
    const shares = 4 * (x & 3);
    ahead = times(error, loadSplat(filter, shares));
    storeQuad(errors, at + 4 - 4 * direction, plus(below, times(error, loadSplat(filter, shares + 1))));
    below = times(error, loadSplat(filter, shares + 2));
  }
  storeQuad(errors, 4 * x + 4 - 4 * direction, below);
}
