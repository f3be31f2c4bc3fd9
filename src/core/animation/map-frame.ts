/** The three ways of mapping a frame to a palette. Each gives the pixels that will be shown. */
import { mapLossy } from '../lossy/map-lossy.js';
import { planDither } from '../reduce/plan-dither.js';
import { withGivenPalette } from '../reduce/given/with-given-palette.js';
import { FEW_COLOURS } from '../reduce/remix.js';
import { remap } from '../reduce/remap.js';
import { CLEAR, mappingOf, type Settings } from '../reduce/steps.js';
import type { Study } from '../reduce/with-built-palette.js';
import type { Job } from '../runtime/job.js';
import { crop, type Rectangle } from './change.js';
import { planCodes } from './plan-codes.js';
import * as pixelsLoops from './pixels.kernel.js';

/** Its arrays are in the arena. */
export interface FrameWork {
  readonly settings: Settings;
  readonly study: Study;
  readonly palette: readonly number[];
  /** The frame's pixels; but for each that is held, the one that is shown. */
  readonly wanted: Int32Array;
  readonly held: Uint8Array;
  readonly importance: Float32Array;
  readonly thrift: number;
  readonly strength: number;
}

function paint(
  job: Job,
  { wanted, held }: FrameWork,
  palette: readonly number[],
  indices: Uint8Array,
): Int32Array {
  const colours = job.share(
    Int32Array,
    palette.map((colour) => (colour >>> 24 === 0 ? CLEAR : colour)),
  );
  job.thread.loops(pixelsLoops).paintFree(indices, colours, held, held.length, wanted);
  return wanted.slice();
}

/** As a still picture is mapped, with the dither that was asked for. */
export async function mapPlainly(job: Job, work: FrameWork): Promise<Int32Array> {
  const { settings, study, palette } = work;
  const { image, lattice, texture, panels } = study;
  const indices = job.allocate(Uint8Array, image.pixels.length);
  const { mix, colors, channelBits } = settings;
  if (settings.palette || channelBits || mix === 'levels' || (colors <= FEW_COLOURS && !panels.drawn)) {
    const outcome = await withGivenPalette(job, image, settings, settings.palette ?? palette, indices, []);
    return paint(job, work, outcome.palette, indices);
  }
  const dither = planDither(job, settings, texture, {
    ...panels,
    colours: [...panels.colours, ...settings.keep],
  });
  await remap(job, image, palette, mappingOf(settings, lattice, dither), indices, 0);
  return paint(job, work, palette, indices);
}

/** For PNG and WebP, which copy from earlier in the frame. Held pixels are planned as transparent ones. */
export async function mapForCopies(job: Job, work: FrameWork): Promise<Int32Array> {
  const { settings, study, palette, held, importance, thrift, strength } = work;
  const { lattice } = study;
  const image = { ...study.image, pixels: job.share(Int32Array, work.wanted) };
  if (palette.includes(CLEAR))
    job.thread.loops(pixelsLoops).keepFree(held, image.pixels, held.length, image.pixels);
  const [nearest, indices] = [0, 1].map(() => job.allocate(Uint8Array, held.length));
  const { squaredError } = await remap(
    job,
    image,
    palette,
    mappingOf(settings, lattice, undefined),
    nearest,
    0,
  );
  const misfit = squaredError / held.length;
  await mapLossy(
    job,
    image,
    { lattice, palette, nearest, importance, thrift, misfit, strength, effort: settings.effort },
    indices,
  );
  return paint(job, work, palette, indices);
}

export interface Ground {
  readonly area: Rectangle;
  /** What the frame is drawn on, and the colours that this was drawn for. */
  readonly under: Int32Array;
  readonly drawnFor: Int32Array;
  readonly thorough: boolean;
}

/** For GIF. It also marks as held each pixel that it leaves as it was. */
export async function mapForDictionary(
  job: Job,
  work: FrameWork,
  { area, under, drawnFor, thorough }: Ground,
): Promise<{ pixels: Int32Array; codes: Int16Array }> {
  const { settings, study, palette, wanted, held, importance, thrift, strength } = work;
  const { lattice, image, texture } = study;
  const count = area.width * area.height;
  const part = (pixels: Int32Array): Int32Array =>
    crop(pixels, image.width, area, job.allocate(Int32Array, count));
  const [own, nearest] = [part(wanted), job.allocate(Uint8Array, count)];
  await remap(job, { ...area, pixels: own }, palette, mappingOf(settings, lattice, undefined), nearest, 0);
  const { symbols, codes } = await planCodes(job, {
    ...{ area, nearest, importance, lattice, palette, thrift, strength, thorough },
    pixels: own,
    held: crop(held, image.width, area, job.allocate(Uint8Array, count)),
    under: part(under),
    drawnFor: part(drawnFor),
    blocksAcross: texture.blocksAcross,
  });
  const [pixels, colours] = [job.share(Int32Array, under), job.share(Int32Array, palette)];
  const { laySymbols } = job.thread.loops(pixelsLoops);
  for (let y = 0, at = area.top * image.width + area.left; y < area.height; y++, at += image.width)
    laySymbols(symbols.subarray(y * area.width), colours, area.width, pixels.subarray(at), held.subarray(at));
  return { pixels: pixels.slice(), codes };
}
