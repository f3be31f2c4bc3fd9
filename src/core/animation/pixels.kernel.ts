/** The plain passes over a frame's pixels. A fully transparent pixel is 0. */
import { max, min, multiply, type Bytes, type int, type Ints } from '../runtime/portable.js';

/** What `compareFrames` finds. */
export const LEFT = 0;
export const RIGHT = 1;
export const TOP = 2;
export const BOTTOM = 3;
export const UNCOVERED = 4;
export const FINDINGS = 5;

/** Finds the edges of the pixels that differ, and whether any is less than opaque over something. Returns their number. */
export function compareFrames(frame: Ints, screen: Ints, width: int, height: int, findings: Ints): int {
  let count = 0;
  let uncovered = 0;
  findings[LEFT] = width;
  findings[RIGHT] = 0;
  for (let y = 0; y < height; y++) {
    const row = y * width;
    let first = row;
    let last = row + width - 1;
    while (first <= last && frame[first] === screen[first]) first++;
    if (first > last) continue;
    while (frame[last] === screen[last]) last--;
    if (count === 0) findings[TOP] = y;
    findings[BOTTOM] = y;
    findings[LEFT] = min(findings[LEFT], first - row);
    findings[RIGHT] = max(findings[RIGHT], last - row);
    for (let at = first; at <= last; at++) {
      count += frame[at] !== screen[at] ? 1 : 0;
      if (frame[at] >>> 24 !== 255 && frame[at] !== screen[at] && screen[at] !== 0) uncovered = 1;
    }
  }
  findings[UNCOVERED] = uncovered;
  return count;
}

/** Makes `other` equal to the frame, but for 0 wherever it was 0. */
export function keepVisible(frame: Ints, other: Ints, count: int): void {
  for (let at = 0; at < count; at++) other[at] = other[at] === 0 ? 0 : frame[at];
}

/** Each pixel of `target` becomes that of `ifHeld` or of `otherwise`. */
export function chooseByHold(held: Bytes, ifHeld: Ints, otherwise: Ints, count: int, target: Ints): void {
  for (let at = 0; at < count; at++) {
    const mask = -held[at];
    target[at] = (ifHeld[at] & mask) | (otherwise[at] & ~mask);
  }
}

/** Copies the pixels that are not held, with 0 for the rest. Returns how many of them are visible. */
export function keepFree(held: Bytes, pixels: Ints, count: int, target: Ints): int {
  let visible = 0;
  for (let at = 0; at < count; at++) {
    target[at] = pixels[at] & (held[at] - 1);
    visible += target[at] !== 0 ? 1 : 0;
  }
  return visible;
}

export function countHeld(held: Bytes, count: int): int {
  let sum = 0;
  for (let at = 0; at < count; at++) sum += held[at];
  return sum;
}

/** Lists the places of about one in `stretch` of the visible pixels, up to `most`. Returns how many. */
export function samplePlaces(pixels: Ints, count: int, stretch: int, most: int, places: Ints): int {
  let listed = 0;
  for (let at = 0, wait = 1; at < count && listed < most; at++) {
    wait -= pixels[at] !== 0 ? 1 : 0;
    if (wait > 0) continue;
    places[listed] = at;
    listed++;
    wait = 1 + ((multiply(at ^ (at >> 7), 0x21f0aaad) >>> 8) % (2 * stretch - 1));
  }
  return listed;
}

/** Gives the pixels that are not held their entries' colours. */
export function paintFree(indices: Bytes, colours: Ints, held: Bytes, count: int, pixels: Ints): void {
  for (let at = 0; at < count; at++) if (held[at] === 0) pixels[at] = colours[indices[at]];
}

/** Lays symbols over pixels. One that shows through is held from then on. */
export function laySymbols(symbols: Bytes, colours: Ints, count: int, pixels: Ints, held: Bytes): void {
  for (let at = 0; at < count; at++) {
    const colour = colours[symbols[at]];
    if (colour !== 0) pixels[at] = colour;
    else if (pixels[at] !== 0) held[at] = 1;
  }
}

/** What `kindsOfPixel` finds: a transparent pixel, one that hides a colour, and a partly transparent one. */
export const HAS_CLEAR = 1;
export const HAS_HIDDEN = 2;
export const HAS_SOFT = 4;

export function kindsOfPixel(pixels: Ints, count: int): int {
  let kinds = 0;
  for (let at = 0; at < count; at++) {
    const alpha = pixels[at] >>> 24;
    if (alpha !== 255)
      kinds |= pixels[at] === 0 ? HAS_CLEAR : alpha === 0 ? HAS_CLEAR | HAS_HIDDEN : HAS_SOFT;
  }
  return kinds;
}
