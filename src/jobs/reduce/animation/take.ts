/** One pass through a clip: each frame is reduced, written and measured, and then let go. */
import { vanishingArea } from '../../../core/animation/change.js';
import { ColourTable } from '../../../core/animation/colour-table.js';
import { Painter, type Style } from '../../../core/animation/painter.js';
import { Screen } from '../../../core/animation/screen.js';
import { lookingAhead } from '../../../core/animation/timeline.js';
import { CLEAR } from '../../../core/reduce/steps.js';
import type { Spool, SpooledFile } from '../../../formats/animation/spool.js';
import { AnimationWriter, type Codec } from '../../../formats/animation/writer.js';
import { ApngCodec } from '../../../formats/apng/codec.js';
import { GifCodec } from '../../../formats/gif/codec.js';
import { WebpCodec } from '../../../formats/webp/codec.js';
import type { FileOptions } from '../options.js';
import type { Workshop } from '../workshop.js';
import type { Colouring } from './colouring.js';
import type { Footage } from './footage.js';
import { Meter } from './meter.js';

export interface Production {
  readonly workshop: Workshop;
  /** Whoever gives it closes what is left open. */
  createSpool(): Spool;
  readonly footage: Footage;
  readonly colouring: Colouring;
  readonly options: FileOptions;
  /** Whether each take keeps all that it shows. */
  readonly keepsFrames: boolean;
}

export interface Take extends SpooledFile {
  readonly frames: number;
  /** The first frame's. */
  readonly palette: readonly number[];
  /** Whether any frame has colours besides. */
  readonly hasLocalPalettes: boolean;
  readonly psnr: number;
  readonly score: number | undefined;
  /** For each frame of the clip, if they are kept. */
  readonly shown: readonly Int32Array[];
}

export type Manner = Pick<Style, 'mapping' | 'thrift' | 'thorough' | 'waver' | 'tolerance'> & {
  readonly strength?: number;
};

/** So many frames are looked ahead at, as far as they fit in so many pixels. */
const [USUAL_AHEAD, MOST_AHEAD] = [3, 24];
const PIXELS_AHEAD = 12e6;

/** With an entry for the pixels that do not change, if there is room. A given palette's entries keep their places. */
function withClearEntry(palette: readonly number[], { settings, transparent }: Colouring): readonly number[] {
  if (!transparent || palette.length === 256 || palette.some((colour) => colour >>> 24 === 0)) return palette;
  return settings.palette ? [...palette, CLEAR] : [CLEAR, ...palette];
}

function codecFor({ workshop, footage, colouring, options }: Production): Codec {
  const { hasClearPixel, hasSoftPixel } = footage.survey;
  const { settings, palette } = colouring;
  const common = { ...footage, hasClearPixel, plays: footage.clip.animation.plays };
  if (options.format === 'gif') return new GifCodec({ ...common, table: settings.palette && palette });
  if (options.format === 'webp')
    return new WebpCodec({ ...common, hasSoftPixel, encodeStill: workshop.encodeWebp });
  return new ApngCodec({
    ...common,
    table: withClearEntry(palette ?? [], colouring),
    effort: settings.effort,
  });
}

function painterFor({ footage, colouring, options }: Production, screen: Screen, manner: Manner): Painter {
  const { settings, palette, transparent } = colouring;
  const { frames, time } = footage.survey;
  const entries =
    palette && withClearEntry(palette, colouring).map((colour) => (colour >>> 24 === 0 ? CLEAR : colour));
  return new Painter(screen, {
    ...manner,
    settings: { ...settings, strength: manner.strength ?? settings.strength },
    palette: entries && [...new Set(entries)],
    transparent,
    clears: options.format === 'gif' && footage.survey.hasClearPixel && (entries?.includes(CLEAR) ?? true),
    usualSpan: time / frames,
  });
}

/** Without a manner every pixel is kept, and the result is undefined if the format cannot hold them. */
export async function makeTake(
  production: Production,
  manner: Manner | undefined,
  onProgress: (fraction: number) => void,
): Promise<Take | undefined> {
  const { workshop, footage, colouring, options, keepsFrames } = production;
  const { width, height, survey } = footage;
  const screen = new Screen({ width, height });
  const codec = codecFor(production);
  const body = production.createSpool();
  const writer = new AnimationWriter(codec, footage.clock, screen, body);
  const painter = manner && painterFor(production, screen, manner);
  const meter = new Meter(footage, colouring.settings, (options.quality ?? options.maxBytes) !== undefined);
  const inJob = { threads: options.threads, signal: options.signal };
  const ahead =
    manner && manner.mapping !== 'plain'
      ? Math.min(manner.thorough ? MOST_AHEAD : USUAL_AHEAD, PIXELS_AHEAD / (width * height))
      : 1;
  const shown: Int32Array[] = [];
  let first: ColourTable | undefined;
  let [done, source, hasLocalPalettes] = [0, 0, false];
  for await (const window of lookingAhead(footage.shots(), Math.max(1, ahead))) {
    const [shot, next] = [window[0], window.at(1)];
    const mayVanish = options.format === 'gif' && survey.hasClearPixel;
    const isWritten = await workshop.pool.run(inJob, async (job) => {
      const vanishing =
        mayVanish && next ? vanishingArea(job, shot.pixels, next.pixels, screen.size) : undefined;
      const painted = (await painter?.paint(job, window, vanishing)) ?? {
        pixels: shot.pixels,
        palette: colouring.exact ?? [],
        stored: options.format === 'gif' ? footage.clip.storedFrame?.(source) : undefined,
      };
      first ??= new ColourTable([...painted.palette, CLEAR]);
      hasLocalPalettes ||=
        !colouring.palette && !new ColourTable(first.colours).gather(painted.pixels, screen.shown, 0);
      if (!(await writer.add(job, painted, shot.delay, vanishing))) return false;
      await meter.measure(job, shot, painted.pixels);
      return true;
    });
    if (!isWritten) return undefined;
    for (let copy = 0; keepsFrames && copy < shot.sources; copy++) shown.push(screen.shown);
    source += shot.sources;
    onProgress(++done / survey.frames);
  }
  const file = await workshop.pool.run(inJob, async (job) => writer.finish(job));
  const own = first?.colours.slice(0, -1).filter((colour) => colour !== CLEAR || survey.hasClearPixel) ?? [];
  const { psnr, score } = meter;
  return {
    ...file,
    frames: writer.frames,
    palette: colouring.palette ?? own,
    hasLocalPalettes,
    psnr,
    score,
    shown,
  };
}
