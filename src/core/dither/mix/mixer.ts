/** A palette as the kernels that mix from it need it. */
import { tooVividForGreys } from '../../colour/neutral.js';
import { scramble } from '../../random.js';
import type { Job } from '../../runtime/job.js';
import { shareCells, type Cells, type Mesh } from './cells.js';
import { ENTRY_LENGTH, VIEW_LENGTH } from './gamut.kernel.js';
import { amountsOf, eyeOf, heightOf, luminanceOf, tollOf, viewOf, type MixName } from './medium.js';
import { SOLID_BITS, solidSlot } from './shares.kernel.js';
import { SIDE, triangulate, type Point } from './tetrahedra.js';
import * as gamutLoops from './gamut.kernel.js';

/** An opaque entry. */
export interface Dot {
  /** Its place in the palette, and its colour there. */
  readonly label: number;
  readonly nominal: number;
  /** What it looks like. */
  readonly colour: number;
}

/** All in the arena. Its entries are the dots, less repeats, from dark to light. The kernels give the layouts. */
export interface Mixer extends Cells {
  readonly labels: Uint8Array;
  readonly colours: Int32Array;
  /** A quad for each entry: its amounts of red, green and blue. */
  readonly places: Float32Array;
  readonly solids: Int32Array;
  readonly amounts: Float64Array;
  readonly steps: Int32Array;
  readonly entries: Float64Array;
  readonly view: Float64Array;
  readonly eye: Float32Array;
  /** A colour whose levels differ by no more is mixed as a grey, from a mesh of its own. −1 if there is none. */
  readonly greyWithin: number;
}

function meshOf(points: readonly Point[], members: readonly number[]): Mesh {
  // The last term parts ties, which a regular palette is full of.
  const heights = members.map((entry) => heightOf(points[entry]) + 1e-9 * (scramble(entry + 1) / 2 ** 32));
  return {
    members,
    tetrahedra: triangulate(
      members.map((entry) => points[entry].map((amount) => amount * SIDE)),
      heights,
    ),
  };
}

/** The first of a colour's pairs counts. */
function solidTable(job: Job, pairs: readonly (readonly [colour: number, entry: number])[]): Int32Array {
  const solids = job.allocate(Int32Array, 2 << SOLID_BITS).fill(0);
  for (const [colour, entry] of pairs) {
    let slot = solidSlot(colour);
    while (solids[2 * slot] !== 0 && solids[2 * slot] !== colour) slot = (slot + 1) % (1 << SOLID_BITS);
    if (solids[2 * slot] === 0) solids.set([colour, entry], 2 * slot);
  }
  return solids;
}

const FEW_ENTRIES = 32;
/** Among few entries, the noise in a scan's or a JPEG's greys would call up coloured dots. */
const GREY_WITHIN = 3;

/** `solid` gives more colours that are to be one entry and no mix, each with what that entry looks like. */
export function shareMixer(
  job: Job,
  dots: readonly Dot[],
  mix: MixName,
  solid: ReadonlyMap<number, number>,
): Mixer {
  const amounts = amountsOf(mix);
  const pointOf = (colour: number): Point => [0, 8, 16].map((shift) => amounts[(colour >> shift) & 255]);
  const sorted = [...new Map(dots.toReversed().map((dot) => [dot.colour, dot])).values()]
    .map((dot) => ({ ...dot, luminance: luminanceOf(pointOf(dot.colour)) }))
    .sort((a, b) => a.luminance - b.luminance);
  const colours = sorted.map(({ colour }) => colour);
  const points = colours.map(pointOf);
  const vivid = tooVividForGreys(sorted.map(({ nominal }) => nominal));
  const areFew = points.length <= FEW_ENTRIES;

  const places = job.share(
    Float32Array,
    points.flatMap((point) => [...point, 0]),
  );
  const view = job.allocate(Float64Array, VIEW_LENGTH).fill(0);
  view.set(viewOf(mix, points.length));
  const entries = job.allocate(Float64Array, ENTRY_LENGTH * points.length);
  points.forEach((point, at) => entries.set([...point, 0, 0, 0, Number(vivid[at])], ENTRY_LENGTH * at));
  job.thread.loops(gamutLoops).lookAtEntries(view, entries, points.length);

  const all = [...points.keys()];
  const meshes = vivid.includes(true) ? [all, all.filter((entry) => !vivid[entry])] : [all];
  const steps = Array.from(amounts, (amount, level) => {
    const [from, to] = [amounts[level & ~7], amounts[Math.min(255, (level & ~7) + 8)]];
    return Math.round((65536 * (amount - from)) / (to - from));
  });
  return {
    ...shareCells(
      job,
      meshes.map((members) => meshOf(points, members)),
      places,
      vivid,
      areFew ? points.map((corner) => points.map((point) => tollOf(mix, corner, point))) : undefined,
    ),
    labels: job.share(
      Uint8Array,
      sorted.map(({ label }) => label),
    ),
    colours: job.share(Int32Array, colours),
    places,
    solids: solidTable(job, [
      ...colours.map((colour, entry) => [colour, entry] as const),
      ...[...solid].map(([colour, shown]) => [colour, colours.indexOf(shown)] as const),
    ]),
    amounts: job.share(Float64Array, amounts),
    steps: job.share(Int32Array, steps),
    entries,
    view,
    eye: job.share(Float32Array, eyeOf(mix, areFew)),
    greyWithin: meshes.length === 1 ? -1 : areFew ? GREY_WITHIN : 0,
  };
}
