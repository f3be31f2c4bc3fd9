/**
 * The colour that a palette is to show for a colour of the picture: the mix of its entries that looks most like it.
 * A loss of chroma counts for less than a change of lightness or hue, and loud dots count a little too, so that no
 * faint gain in colour is bought with them. Looks are not linear in the mix, so the search is repeated from its answer.
 */
import { greater, type Doubles, type float, type int, type Ints } from '../../runtime/portable.js';
import { leastNorm, settleMembers } from './least-norm.kernel.js';

/** An entry's record: red, green and blue as they mix; its lightness, a and b; and 1 if a grey must do without it. */
export const ENTRY_LENGTH: int = 8;

/**
 * `view` holds the matrix from a colour to four responses (luminance and Oklab's three), and that from the compressed
 * responses to lightness, a and b; then the glare, which is 0 if nothing is compressed, and what noise counts for. The rest is working space.
 */
const TO_LOOKS: int = 12;
const GLARE: int = 24;
const NOISE_WEIGHT: int = 25;
const LOOKS: int = 28;
const SLOPES: int = 32;
const WANTED: int = 44;
const MIX: int = 48;
export const VIEW_LENGTH: int = 64;

/** Writes a colour's looks, and how they change with each channel. */
function look(view: Doubles, red: float, green: float, blue: float): void {
  for (let at = LOOKS; at < WANTED; at++) view[at] = 0.0;
  for (let response = 0; response < 4; response++) {
    const from = 3 * response;
    let value = view[from] * red + view[from + 1] * green + view[from + 2] * blue + view[GLARE];
    let slope = 1.0;
    if (view[GLARE] > 0.0) {
      value = Math.cbrt(value);
      slope = 1.0 / (3.0 * value * value);
    }
    for (let axis = 0; axis < 3; axis++) {
      const share = view[TO_LOOKS + 4 * axis + response];
      view[LOOKS + axis] += share * value;
      for (let channel = 0; channel < 3; channel++)
        view[SLOPES + 3 * axis + channel] += share * slope * view[from + channel];
    }
  }
}

/** Fills in each entry's looks. */
export function lookAtEntries(view: Doubles, entries: Doubles, count: int): void {
  for (let at = 0; at < ENTRY_LENGTH * count; at += ENTRY_LENGTH) {
    look(view, entries[at], entries[at + 1], entries[at + 2]);
    for (let axis = 0; axis < 3; axis++) entries[at + 3 + axis] = view[LOOKS + axis];
  }
}

const CHROMA_WEIGHT: float = 0.5;
/** Below about this chroma a colour has no hue to keep. */
const HUELESS: float = 0.02;
/** The dots' noise is a fourth coordinate. Far from the origin, its square grows nearly in step with it. */
const NOISE_OFFSET: float = 0.25;
const BARRED: float = 1000.0;
const ROUNDS: int = 4;

/** What each entry would miss by, were looks linear about the mix so far. */
function placeEntries(view: Doubles, entries: Doubles, count: int, points: Doubles): void {
  look(view, view[MIX], view[MIX + 1], view[MIX + 2]);
  const a = view[WANTED + 1];
  const b = view[WANTED + 2];
  const turn = (1.0 - CHROMA_WEIGHT) / (a * a + b * b + HUELESS * HUELESS);
  for (let entry = 0; entry < count; entry++) {
    const red = entries[ENTRY_LENGTH * entry] - view[MIX];
    const green = entries[ENTRY_LENGTH * entry + 1] - view[MIX + 1];
    const blue = entries[ENTRY_LENGTH * entry + 2] - view[MIX + 2];
    const at = 4 * entry;
    for (let axis = 0; axis < 3; axis++) {
      const slopes = SLOPES + 3 * axis;
      points[at + axis] =
        view[LOOKS + axis] -
        view[WANTED + axis] +
        view[slopes] * red +
        view[slopes + 1] * green +
        view[slopes + 2] * blue;
    }
    const offHue = turn * (a * points[at + 2] - b * points[at + 1]);
    points[at + 1] = CHROMA_WEIGHT * points[at + 1] - b * offHue;
    points[at + 2] = CHROMA_WEIGHT * points[at + 2] + a * offHue;
  }
}

/** Returns the quietest entry. */
function weighNoise(view: Doubles, entries: Doubles, count: int, isGrey: boolean, points: Doubles): int {
  let quietest = 0;
  for (let entry = 0; entry < count; entry++) {
    let noise = isGrey ? BARRED * entries[ENTRY_LENGTH * entry + 6] : 0.0;
    for (let axis = 0; axis < 3; axis++) {
      const apart = entries[ENTRY_LENGTH * entry + 3 + axis] - view[LOOKS + axis];
      noise += view[NOISE_WEIGHT] * apart * apart;
    }
    points[4 * entry + 3] = NOISE_OFFSET + noise / (2.0 * NOISE_OFFSET);
    if (points[4 * entry + 3] < points[4 * quietest + 3]) quietest = entry;
  }
  return quietest;
}

/** Leaves the mix's entries in `members` and their weights in `work`, and returns their number. */
export function bestMix(
  red: float,
  green: float,
  blue: float,
  isGrey: boolean,
  view: Doubles,
  entries: Doubles,
  count: int,
  points: Doubles,
  members: Ints,
  work: Doubles,
): int {
  look(view, red, green, blue);
  for (let axis = 0; axis < 3; axis++) view[WANTED + axis] = view[LOOKS + axis];
  view[MIX] = red;
  view[MIX + 1] = green;
  view[MIX + 2] = blue;
  let size = 1;
  for (let round = 0; round < ROUNDS; round++) {
    placeEntries(view, entries, count, points);
    const quietest = weighNoise(view, entries, count, isGrey, points);
    if (round === 0) {
      members[0] = quietest;
      work[0] = 1.0;
    }
    size = leastNorm(points, count, members, size, work);
    // Noise has had its say in which entries to use. It must not tilt their shares.
    for (let at = 0; at < size; at++) points[4 * members[at] + 3] = 0.0;
    size = settleMembers(points, members, size, work);
    let moved = 0.0;
    for (let channel = 0; channel < 3; channel++) {
      let mixed = 0.0;
      for (let at = 0; at < size; at++) mixed += work[at] * entries[ENTRY_LENGTH * members[at] + channel];
      moved = greater(moved, Math.abs(mixed - view[MIX + channel]) / (mixed + 0.01));
      view[MIX + channel] = mixed;
    }
    if (moved < 0.05) break;
  }
  return size;
}
