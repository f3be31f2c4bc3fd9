/** The Reduce workspace's side of the engine. */
import { paletteToHex } from '../../../core/colour/hex.js';
import { expandImage, packedPixels, type Image, type IndexedImage } from '../../../core/image.js';
import { countColours } from '../../../core/palette/distinct.js';
import type { Measures } from '../../../core/quality/goals.js';
import { placeOnCanvas } from '../../../core/reduce/canvas/canvas.js';
import { reduceImage } from '../../../core/reduce/reduce.js';
import { paintField } from '../../../core/resample/paint.js';
import { scoreImage } from '../../../core/score/judge.js';
import type { SceneName } from '../../../core/trace/scenes.js';
import { traceReference } from '../../../core/trace/trace.js';
import { imageFormatOf, type ImageFormat } from '../../../formats/image/format.js';
import { frameCount, type Picture } from '../../../formats/image/picture.js';
import { stemOf } from '../../../formats/output-names.js';
import { readPalette } from '../../../formats/palette/read.js';
import { paletteFormatOf } from '../../../formats/palette/write.js';
import { inSrgb } from '../../../formats/png/carried.js';
import { writeIndexedPng } from '../../../formats/png/write-indexed.js';
import { writeDirectPng } from '../../../formats/png/write-direct.js';
import { sizeCurve } from '../../../jobs/reduce/goal/size-curve.js';
import type { FileOptions, OutputFormat } from '../../../jobs/reduce/options.js';
import { isForDevice, mediaTypeOf } from '../../../jobs/reduce/output-formats.js';
import type { Size } from '../../../core/reduce/canvas/layout.js';
import { drawnToSize, placePicture } from '../../../jobs/reduce/prepare.js';
import { formatFor, reducePicture, type ReducedFile } from '../../../jobs/reduce/reduce-picture.js';
import { toBitmapFile } from '../bitmap.js';
import { naming } from '../host.js';
import type { CallContext } from '../context.js';
import { pool } from '../../../browser/pool.js';
import type { Shown } from '../gpu/preview.js';
import { BATCH_CALLS } from './batch-calls.js';
import { drawCubeSlice, type CubeSlice } from './cube-slice.js';
import { drawFrame, type FrameRequest, type FrameSide } from './frames.js';
import { overlayOf, thinned, type Overlay } from './overlays.js';
import { frameFor, isReframed, previewOf, reachOf } from './preview.js';
import { decodeByHost, workshopFor } from './workshop.js';

export interface Opened {
  id: number;
  name: string;
  bytes: number;
  width: number;
  /** Of one frame. */
  height: number;
  /** Of each frame, in milliseconds. A still picture has none. */
  delays: readonly number[];
  colours: number;
  /** An animation is asked for frame by frame. */
  shown: Blob | undefined;
}

export interface Reduction extends Pick<ReducedFile, 'palette' | 'counts' | 'psnr' | 'score' | 'warnings'> {
  id: number;
  file: Blob;
  /** The file, or a picture of it where that would not show what the device does. */
  shown: Blob;
  /** How many times the original's width and height that takes up. */
  reach: Size;
  /** Of the file's picture, if it was resized. */
  resized: Size | undefined;
  format: OutputFormat;
  milliseconds: number;
}

interface Decoded {
  picture: Picture;
  source: ImageFormat | undefined;
  format: OutputFormat;
}

/** A larger picture is first reduced at this many pixels or fewer, for something to show at once. */
const DRAFT_PIXELS = 500_000;
const BITMAP_PIXELS = 4e6;
const BROWSER_FORMATS: readonly (ImageFormat | undefined)[] = ['PNG', 'JPEG', 'WebP', 'GIF', 'AVIF'];

const workshop = workshopFor();

/** A side's result, and the options that gave it. */
type Held = ReducedFile & { options: FileOptions };

let open: (Decoded & { name: string; draft: Image; results: (Held | undefined)[] }) | undefined;
let lastId = 0;

async function decode(file: Blob, signal?: AbortSignal): Promise<Decoded> {
  const picture = await decodeByHost(file, signal);
  const head = new Uint8Array(await file.slice(0, 20).arrayBuffer());
  return { picture, source: imageFormatOf(head), format: formatFor(head, picture) };
}

/** A large bitmap would hold up the page while it is taken in. */
async function originalToShow(file: File, { picture, source }: Decoded): Promise<Blob> {
  if (picture.width * picture.height <= BITMAP_PIXELS) return toBitmapFile(inSrgb(picture));
  return BROWSER_FORMATS.includes(source)
    ? file
    : new Blob([await writeDirectPng(pool, inSrgb(picture), {})]);
}

function current(): NonNullable<typeof open> {
  if (!open) throw new Error('no picture is open');
  return open;
}

/** The picture that a result is to look like, and what the result does look like. */
async function pairOf({ options, ...result }: Held): Promise<[Image, IndexedImage]> {
  const picture = await drawnToSize(workshop, current().picture, options);
  return [placePicture(picture, options), { ...result, palette: result.inks ?? result.palette }];
}

async function reduceDecoded(
  { picture, format: usual }: Decoded,
  options: FileOptions,
): Promise<[Reduction, ReducedFile]> {
  const started = performance.now();
  const format = options.format ?? usual;
  const result = await reducePicture(workshop, picture, { ...options, format });
  const { palette, counts, psnr, score, warnings, bytes, width, height } = result;
  const file = new Blob([bytes], { type: mediaTypeOf(format) });
  const differs =
    !picture.animation && (result.inks !== undefined || isForDevice(format) || isReframed(options));
  const shown = differs ? previewOf({ ...result, palette: result.inks ?? palette }, picture, options) : file;
  return [
    {
      id: ++lastId,
      file,
      shown,
      reach: reachOf(result, picture, picture.animation ? {} : options),
      resized: options.resize === undefined ? undefined : { width, height },
      format,
      palette,
      counts,
      psnr,
      score,
      warnings,
      milliseconds: performance.now() - started,
    },
    result,
  ];
}

export const REDUCE_CALLS = {
  async openPicture(file: File, { signal, onAccepted }: CallContext): Promise<Opened> {
    const decoded = await naming(file, decode(file, signal));
    const { picture } = decoded;
    const { width } = picture;
    const height = picture.height / frameCount(picture);
    const delays = (frameCount(picture) > 1 && picture.animation?.delays) || [];
    const shown = delays.length > 0 ? undefined : await originalToShow(file, decoded);
    signal.throwIfAborted();
    const draft = thinned(picture, height, Math.ceil(Math.sqrt((width * height) / DRAFT_PIXELS)));
    onAccepted(() => (open = { ...decoded, name: file.name, draft, results: [] }));
    return {
      id: ++lastId,
      name: file.name,
      bytes: file.size,
      width,
      height,
      delays,
      colours: countColours(packedPixels(picture)),
      shown,
    };
  },

  async tracePicture(scene: SceneName, { signal, onProgress }: CallContext): Promise<File> {
    const [width, height] = [840, 560];
    const field = await traceReference(pool, { scene, size: [width, height], signal, onProgress }, 2);
    return new File(
      [await writeDirectPng(pool, { width, height, data: paintField(field, {}, 8) }, { signal })],
      `${scene}.png`,
    );
  },

  async reduceOpen(
    { side, options }: { side: number; options: FileOptions },
    { signal, onProgress, onPartial, onAccepted }: CallContext<Blob>,
  ): Promise<Reduction> {
    const document = current();
    const isLarge = frameCount(document.picture) === 1 && document.draft.width < document.picture.width;
    if (isLarge && options.resize === undefined) {
      const rough = await reduceImage(pool, placeOnCanvas(document.draft, options), {
        ...options,
        effort: 2,
        algorithm: 'auto',
        signal,
      });
      onPartial(toBitmapFile(expandImage({ ...rough, palette: rough.inks ?? rough.palette })));
    }
    const [reduction, result] = await reduceDecoded(document, {
      ...options,
      identifier: options.identifier ?? stemOf(document.name),
      signal,
      onProgress,
    });
    onAccepted(
      () => (document.results[side] = { ...result, options: { format: document.format, ...options } }),
    );
    return reduction;
  },

  /** Of a still picture's result. */
  async scoreOpen(side: number, { signal }: CallContext): Promise<number | undefined> {
    const { picture, results } = current();
    const result = results[side];
    if (!result || picture.animation) return undefined;
    const [original, seen] = await pairOf(result);
    return scoreImage(pool, original, expandImage(seen), { signal });
  },

  traceSizeCurve: (options: FileOptions, { signal }: CallContext): Promise<Measures[]> =>
    sizeCurve(workshop, current().picture, { ...options, signal }),

  async drawOverlay(
    { side, overlay }: { side: number; overlay: Overlay },
    { signal }: CallContext,
  ): Promise<Blob | undefined> {
    const result = current().results[side];
    if (!result) return undefined;
    const drawn = await overlayOf(...(await pairOf(result)), overlay, signal);
    if (isReframed(result.options)) return previewOf(drawn, current().picture, result.options);
    const file = await writeIndexedPng(pool, drawn, { effort: 1, signal });
    return new Blob([file], { type: 'image/png' });
  },

  drawFrame: (request: FrameRequest, { signal }: CallContext): Promise<FrameSide[]> =>
    drawFrame(current().picture, current().results, request, signal),

  /** The original's colour at a pixel, and each side's. */
  probePicture({ x, y, frame }: { x: number; y: number; frame: number }): (string | undefined)[] {
    const { picture, results } = current();
    const at =
      ((frame * picture.height) / frameCount(picture) + Math.floor(y)) * picture.width + Math.floor(x);
    const hexAt = (bytes: Image['data'], entry: number): string =>
      paletteToHex(new Uint8Array(bytes.subarray(4 * entry, 4 * entry + 4)))[0];
    function resultAt({ width, height, palette, indices, animation, options }: Held): string | undefined {
      const whole = { width: picture.width, height: picture.height / frameCount(picture) };
      // An animation's result is stretched over the original.
      const own = animation ? { width, height } : frameFor(whole, options);
      const column = Math.floor((x * own.width) / whole.width + (width - own.width) / 2);
      const row = Math.floor((y * own.height) / whole.height + (height - own.height) / 2);
      if (column < 0 || column >= width || row < 0 || row >= height) return undefined;
      const place = row * width + column;
      return animation
        ? hexAt(new Uint8Array(Int32Array.of(animation.shown[frame][place]).buffer), 0)
        : hexAt(palette, indices[place]);
    }
    return [hexAt(picture.data, at), ...Array.from(results, (result) => result && resultAt(result))];
  },

  sliceCube: (
    { preview, ...slice }: CubeSlice & { preview: boolean },
    { signal }: CallContext,
  ): Promise<Shown | undefined> => drawCubeSlice(current().draft, slice, preview, signal),

  async readPaletteFile(file: File): Promise<{ colours: string[]; warnings: string[] }> {
    const warnings: string[] = [];
    const bytes = new Uint8Array(await file.arrayBuffer());
    const reading = readPalette(
      bytes,
      () => decodeByHost(file),
      (text) => warnings.push(`${file.name}: ${text}`),
    );
    return { colours: paletteToHex(await naming(file, reading)), warnings };
  },

  async writePaletteFile({ name, palette }: { name: string; palette: Uint8Array }): Promise<Blob> {
    return new Blob([await paletteFormatOf(name).write(palette, pool)]);
  },

  ...BATCH_CALLS,
};
