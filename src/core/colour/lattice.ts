/**
 * Colours as points with four whole coordinates: three of colour and one of transparency. Whole numbers make every
 * later distance exact, and so the same with or without SIMD.
 *
 * As alpha falls, a colour moves in a straight line to the one `clear` point: mid-grey, at a transparency of half
 * the way from black to white. The squared distance between two points is then the mean of their squared
 * differences over a black backdrop and over a white one.
 */
import { alphaOf, packColour } from '../image.js';
import type { Job } from '../runtime/job.js';
import type { Address, Machine } from '../runtime/machine.js';
import { invert, multiply } from './matrix.js';
import { SPACES, type ColourSpace, type SpaceName } from './spaces.js';
import * as curveLoops from './curve.kernel.js';

/** A colour space as fixed-point tables. */
export interface Lattice {
  readonly space: SpaceName;
  /** For each channel and level, its share of the three responses (and a spare), in 256ths of a `curve` step. */
  readonly mix: Int32Array;
  readonly curve: Int16Array;
  /** Vectors of four: each response's share of the axes and black, in 65536ths; then the clear point. */
  readonly matrix: Int32Array;
}

/** The top of a response's range: a whole number of steps to each sRGB level. */
const TOP = 255 * 128;

function clearPoint({ toAxes, black }: ColourSpace): number[] {
  const halfway = multiply(toAxes, [0.5, 0.5, 0.5]);
  return [...halfway.map((value, axis) => black[axis] + value), Math.hypot(...halfway)].map(Math.round);
}

export function shareLattice(job: Job, name: SpaceName): Lattice {
  const space = SPACES[name];
  const mix = job.allocate(Int32Array, 3 * 256 * 4).fill(0);
  for (let at = 0; at < 3 * 256; at++) {
    const channel = at >> 8;
    const light = space.decode((at & 255) / 255) * TOP * 256;
    const rounding = channel === 0 ? 128 : 0;
    for (let k = 0; k < 3; k++)
      mix[4 * at + k] = Math.round(light * space.toResponses[k][channel]) + rounding;
  }
  const curve = job.allocate(Int16Array, TOP + 1);
  if (space.glare === undefined) for (let step = 0; step <= TOP; step++) curve[step] = step;
  else job.thread.loops(curveLoops).fillCubeRoots(curve, TOP, space.glare);
  const columns = [0, 1, 2].flatMap((k) => [
    ...space.toAxes.map((row) => Math.round((row[k] * 65536) / TOP)),
    0,
  ]);
  const black = [...space.black.map((value) => (value + 0.5) * 65536), 0];
  return {
    space: name,
    mix,
    curve,
    matrix: job.share(Int32Array, [...columns, ...black, ...clearPoint(space)]),
  };
}

function convertPlain({ mix, curve, matrix }: Lattice, colours: Int32Array, points: Int16Array): void {
  for (let at = 0; at < colours.length; at++) {
    const colour = colours[at];
    const red = (colour & 255) << 2;
    const green = (256 + ((colour >> 8) & 255)) << 2;
    const blue = (512 + ((colour >> 16) & 255)) << 2;
    const long = curve[(mix[red] + mix[green] + mix[blue]) >> 8];
    const medium = curve[(mix[red + 1] + mix[green + 1] + mix[blue + 1]) >> 8];
    const short = curve[(mix[red + 2] + mix[green + 2] + mix[blue + 2]) >> 8];
    const alpha = alphaOf(colour);
    for (let axis = 0; axis < 4; axis++) {
      const opaque =
        (matrix[axis] * long + matrix[4 + axis] * medium + matrix[8 + axis] * short + matrix[12 + axis]) >>
        16;
      const clear = matrix[16 + axis];
      points[4 * at + axis] =
        alpha === 255 ? opaque : clear + (((opaque - clear) * alpha * 257 + 32768) >> 16);
    }
  }
}

/** The exports of lattice.simd.ts. */
interface Kernels {
  convertColours(
    mix: Address,
    curve: Address,
    matrix: Address,
    pixels: Address,
    points: Address,
    count: number,
  ): void;
}

/** Writes four coordinates for each packed colour. With kernels, both arrays must be in the arena. */
export function toPoints(lattice: Lattice, colours: Int32Array, points: Int16Array, machine: Machine): void {
  const kernels = machine.kernels<Kernels>();
  if (!kernels) {
    convertPlain(lattice, colours, points);
    return;
  }
  const { mix, curve, matrix } = lattice;
  kernels.convertColours(
    mix.byteOffset,
    curve.byteOffset,
    matrix.byteOffset,
    colours.byteOffset,
    points.byteOffset,
    colours.length,
  );
}

/** The way back: from any point, not only a whole one, to a packed colour that is not fully transparent. */
export function colourFinder(name: SpaceName): (point: ArrayLike<number>) => number {
  const space = SPACES[name];
  const clear = clearPoint(space);
  const { glare } = space;
  const expand = (compressed: number): number =>
    glare === undefined
      ? compressed
      : (Math.cbrt(glare) * (1 - compressed) + Math.cbrt(1 + glare) * compressed) ** 3 - glare;
  const fromAxes = invert(space.toAxes);
  const fromResponses = invert(space.toResponses);
  return (point: ArrayLike<number>): number => {
    const alpha = Math.min(255, Math.max(1, Math.round(255 * (1 - point[3] / clear[3]))));
    const opaque = space.black.map(
      (black, axis) => clear[axis] + ((point[axis] - clear[axis]) * 255) / alpha - black,
    );
    const lights = multiply(fromResponses, multiply(fromAxes, opaque).map(expand));
    const [red, green, blue] = lights.map((light) =>
      Math.round(255 * space.encode(Math.min(1, Math.max(0, light)))),
    );
    return packColour(red, green, blue, alpha);
  };
}
