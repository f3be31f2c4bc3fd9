/** What a draft teaches about its palette: where each entry should move, and which do not pay for their bytes. */
import { colourFinder } from '../colour/lattice.js';
import { alphaOf } from '../image.js';
import type { Pull } from '../lossy/map-lossy.js';

/** An entry is a flat area's own colour, and stays, if this share of its weight lies there. */
const STEADY_SHARE = 0.3;

interface Entry extends Pull {
  readonly colour: number;
}

const squaredDistance = (a: Entry, b: Entry): number =>
  a.site.reduce((sum, value, axis) => sum + (value - b.site[axis]) ** 2, 0);

/** The entry that would take over another's pixels. An opaque one can only hand over to an opaque one. */
function heirOf(entry: Entry, entries: readonly Entry[]): { heir?: Entry; loss: number } {
  let [heir, least]: [Entry | undefined, number] = [undefined, Infinity];
  for (const other of entries) {
    if (other === entry || (alphaOf(entry.colour) === 255 && alphaOf(other.colour) < 255)) continue;
    const distance = squaredDistance(entry, other);
    if (distance < least) [heir, least] = [other, distance];
  }
  return { heir, loss: entry.weight * least };
}

/** The cheapest to lose go first, and none whose heir has gone or that is an heir itself. */
function prune(entries: readonly Entry[], kept: readonly number[], entryBits: number): Entry[] {
  const [dropped, heirs] = [new Set<Entry>(), new Set<Entry>()];
  const losses = entries.map((entry) => ({ entry, ...heirOf(entry, entries) }));
  for (const { entry, heir, loss } of losses.sort((a, b) => a.loss - b.loss)) {
    if (!heir || loss >= entryBits) break;
    if (kept.includes(entry.colour) || heirs.has(entry) || dropped.has(heir)) continue;
    dropped.add(entry);
    heirs.add(heir);
  }
  return entries.filter((entry) => !dropped.has(entry));
}

/** Distinct colours, with all of `kept` among them. An entry goes if the error that it saves is worth under `entryBits`. */
export function amendPalette(
  palette: readonly number[],
  pulls: readonly (Pull | undefined)[],
  kept: readonly number[],
  entryBits: number,
): number[] {
  const colourAt = colourFinder('oklab');
  const used = pulls.flatMap((pull, entry) => (pull ? [{ ...pull, colour: palette[entry] }] : []));
  const moved = prune(used, kept, entryBits).map(({ colour, site, offset, steady }) => {
    if (steady > STEADY_SHARE || kept.includes(colour)) return colour;
    const point = site.map((value, axis) => value + offset[axis]);
    return colourAt(alphaOf(colour) === 255 ? point.with(3, 0) : point);
  });
  return [...new Set([...kept, ...moved])];
}
