/** A clip as the options and the format need it: placed, timed and surveyed. */
import { HAS_HIDDEN, HAS_SOFT, kindsOfPixel } from '../../../core/animation/pixels.kernel.js';
import { Survey } from '../../../core/animation/survey.js';
import {
  momentsOf,
  USUAL_DELAY,
  type Clock,
  type Moment,
  type TimedFrame,
} from '../../../core/animation/timeline.js';
import { packedPixels, type Image } from '../../../core/image.js';
import { formatCount } from '../../../core/units.js';
import type { Clip } from '../../../formats/animation/clip.js';
import { checkClipLimits, type Picture } from '../../../formats/image/picture.js';
import { notesToKeep } from '../notes.js';
import type { FileOptions } from '../options.js';
import { placePicture } from '../prepare.js';
import { HARD_EDGES, hardened } from './hard-edges.js';

/** A frame to be written, and what it is to be judged against. They differ if GIF has no room for its soft pixels. */
export interface Shot extends Moment {
  readonly original: Int32Array;
  /** Those of `pixels`. */
  readonly kinds: number;
}

export interface Footage extends Omit<Picture, 'data' | 'animation' | 'gif'> {
  readonly clip: Clip;
  readonly clock: Clock;
  readonly survey: Survey;
  /** Whether its frames and times are still the clip's own. */
  readonly isUntouched: boolean;
  shots(): AsyncIterable<Shot> | Iterable<Shot>;
}

/** A clip whose frames take no more than this is decoded only once. */
const KEPT_BYTES = 80e6;
/** Browsers take a delay of up to this for a mistake. */
const MISTAKEN = 10;

/** Whether frames may have local palettes. */
export const mayVary = ({ format, colors = 256, palette, channelBits }: FileOptions): boolean =>
  format !== 'png' && colors === 256 && !palette && channelBits === undefined;

function clockFor({ gif }: Clip, { format, fps }: FileOptions): Clock {
  if (format === 'gif')
    return { tick: 10, shortest: 20, longest: 655_350, unstated: gif && !fps ? MISTAKEN : 0 };
  // APNG has fractions, so it is rounded only where frames have to be merged.
  const tooFast = fps !== undefined && 1000 / fps <= MISTAKEN + 1;
  const tick = format === 'webp' || tooFast ? 1 : 0;
  return { tick, shortest: tooFast ? MISTAKEN + 1 : 0, longest: 2 ** 24 - 1, unstated: 0 };
}

/** Packed, with no colour hidden under a transparent pixel. */
function pixelsOf(image: Image): Int32Array {
  const pixels = packedPixels(image);
  if (!(kindsOfPixel(pixels, pixels.length) & HAS_HIDDEN)) return pixels;
  const plain = pixels.slice();
  for (let at = 0; at < plain.length; at++) if (plain[at] >>> 24 === 0) plain[at] = 0;
  return plain;
}

export async function footageOf(clip: Clip, options: FileOptions): Promise<Footage> {
  const { format, fps, resize, background, signal, onProgress } = options;
  const { animation, gif, frames, ...facts } = clip;
  const clock = clockFor(clip, options);
  let placed: Picture | undefined;
  async function* timed(): AsyncGenerator<TimedFrame> {
    let at = 0;
    for await (const data of frames()) {
      signal?.throwIfAborted();
      placed = placePicture({ ...facts, data }, options);
      checkClipLimits(placed.width, placed.height, animation.delays.length);
      const own = animation.delays[at++];
      const delay = fps ? 1000 / fps : gif && format !== 'gif' && own <= MISTAKEN ? USUAL_DELAY : own;
      yield { pixels: pixelsOf(placed), delay };
    }
  }
  async function* shots(): AsyncGenerator<Shot> {
    for await (const moment of momentsOf(timed(), clock)) {
      const { pixels: original } = moment;
      const kinds = kindsOfPixel(original, original.length);
      const bytes = new Uint8Array(original.buffer, original.byteOffset, original.byteLength);
      const hard = format === 'gif' && kinds & HAS_SOFT ? hardened(bytes) : undefined;
      const pixels = hard ? new Int32Array(hard.buffer) : original;
      yield { ...moment, original, pixels, kinds: hard ? kindsOfPixel(pixels, pixels.length) : kinds };
    }
  }

  let survey: Survey | undefined;
  let kept: Shot[] | undefined = [];
  let [bytes, sources, dropped, wasSoft] = [0, 0, 0, false];
  for await (const shot of shots()) {
    (survey ??= new Survey(placed as Picture, !mayVary(options) || options.maxBytes !== undefined)).add(
      shot.pixels,
      shot.span,
      shot.kinds,
    );
    wasSoft ||= shot.pixels !== shot.original;
    bytes += shot.pixels.byteLength * (1 + Number(wasSoft) + Number(shot.dropped > 0));
    if (bytes > KEPT_BYTES) kept = undefined;
    kept?.push(shot);
    dropped += shot.dropped;
    onProgress?.((sources += shot.sources) / animation.delays.length);
  }
  const { width, height, density, tags, warnings } = placed as Picture;
  const { notes, warnings: lost } = notesToKeep(placed as Picture, options);
  const merged =
    `${formatCount(dropped, 'frame')} of ${animation.delays.length} would last under ${clock.shortest} ms, ` +
    `which browsers play far too slowly, and ${dropped === 1 ? 'was' : 'were'} merged into the next`;
  return {
    ...{ width, height, density, tags, notes, clip, clock },
    survey: survey as Survey,
    isUntouched: (fps ?? resize ?? background) === undefined,
    warnings: [...warnings, ...lost, ...(wasSoft ? [HARD_EDGES] : []), ...(dropped > 0 ? [merged] : [])],
    shots: () => kept ?? shots(),
  };
}
