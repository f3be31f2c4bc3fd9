/** The Resample workspace's side of the engine. */
import { pool } from '../../../browser/pool.js';
import { COLOUR_MAPS } from '../../../core/colour/maps.js';
import { paintRamp } from '../../../core/colour/paint.js';
import {
  levelsToLight,
  paintField,
  pictureCloseness,
  pictureErrors,
  sliceOf,
  type Look,
} from '../../../core/resample/paint.js';
import { resampleGrid, type Field } from '../../../core/resample/resample.js';
import { isStatistic } from '../../../core/resample/statistics.js';
import { traceReference, type View } from '../../../core/trace/trace.js';
import { gridFiles, gridFormatOf } from '../../../formats/grid/grid-files.js';
import type { GridOptions } from '../../../jobs/resample/options.js';
import { isLit, requestFor, type Source } from '../../../jobs/resample/source.js';
import { checkWriting, lookFor, writingFor, writingWarnings } from '../../../jobs/resample/writing.js';
import { WORST_LEVELS } from '../../shared/heat-scale.js';
import { toBitmapFile } from '../bitmap.js';
import type { CallContext } from '../context.js';
import type { Shown } from '../gpu/preview.js';
import { drawSamples, previewNearest, type Framing, type Samples } from './slices.js';
import { arranged, currentSource, SOURCE_CALLS } from './sources.js';

export interface Resampled {
  id: number;
  milliseconds: number;
  channels: number;
  warnings: readonly string[];
}

interface Side {
  readonly field: Field;
  /** Undefined for a reference. */
  readonly request?: GridOptions;
}

const sides: Side[] = [];
let reference: { key: string; field: Field } | undefined;
let lastId = 0;

function keepField(
  { onAccepted }: CallContext,
  side: number,
  own: Side,
  started: number,
  warnings: readonly string[] = [],
): Resampled {
  onAccepted(() => (sides[side] = own));
  return { id: ++lastId, milliseconds: performance.now() - started, channels: own.field.channels, warnings };
}

/** The app's density counts samples, and takes no weights. */
const sourceFor = ({ method }: GridOptions = {}): Source =>
  method === 'density' ? { ...currentSource(), values: undefined, valueNames: [] } : currentSource();

/** Of a grid with two values a cell the first is shown, and of one with more than three the first three. */
function showable(field: Field): Field {
  const { values, channels: all } = field;
  const channels = all < 3 ? 1 : 3;
  if (channels === all) return field;
  const kept = new Float64Array((values.length / all) * channels);
  return {
    ...field,
    channels,
    values: kept.map((_, at) => values[Math.floor(at / channels) * all + (at % channels)]),
  };
}

/** Where they lie on this grid, with a picture's colours as light. */
function samplesOn({ size, bounds, longitude }: Framing): Samples {
  const own = currentSource();
  return {
    coords: arranged(own, { size, bounds, longitude }).samples.coords,
    values: requestFor(own, {}, true).values as Samples['values'],
  };
}

async function referenceFor(view: View, { signal, onProgress }: CallContext): Promise<Field> {
  const key = JSON.stringify(view);
  if (reference?.key !== key)
    reference = { key, field: await traceReference(pool, { ...view, signal, onProgress }) };
  return reference.field;
}

/** The first grid is fine enough for a sharp picture, and on that a statistic may leave only specks. */
function sparseWarnings({ values }: Field, { method = 'nearest' }: GridOptions): string[] {
  if (!isStatistic(method) || currentSource().grid) return [];
  const known = values.reduce((count, value) => count + Number(!Number.isNaN(value)), 0);
  return known < values.length / 10 ? ['few cells hold a sample; give “Cell” a larger size'] : [];
}

interface Drawing {
  side: number;
  slice: number;
  look: Look;
  /** Against the reference that the sides were last measured by. */
  asErrors: boolean;
  preview: Framing | undefined;
}

export const RESAMPLE_CALLS = {
  ...SOURCE_CALLS,

  async resampleSide(
    { side, request }: { side: number; request: GridOptions },
    context: CallContext,
  ): Promise<Resampled> {
    const started = performance.now();
    const { signal, onProgress } = context;
    const field = await resampleGrid(
      pool,
      requestFor(sourceFor(request), { ...request, signal, onProgress }, true),
    );
    const warnings = [...field.warnings, ...sparseWarnings(field, request)];
    return keepField(context, side, { field, request }, started, warnings);
  },

  async traceSide({ side, view }: { side: number; view: View }, context: CallContext): Promise<Resampled> {
    const started = performance.now();
    return keepField(context, side, { field: await referenceFor(view, context) }, started);
  },

  /** The open grid, with its holes. */
  unfilledSide(side: number, context: CallContext): Resampled {
    const own = currentSource();
    const { values = new Float64Array(0), white = 0, valueNames, grid } = own;
    const shown = isLit(own, {}, true) ? levelsToLight(values, white) : values;
    const field = {
      size: grid?.size ?? [],
      bounds: [],
      yAxis: 'down',
      channels: valueNames.length,
      values: shown,
    } as const;
    return keepField(context, side, { field }, performance.now());
  },

  /** The look that the command would give a side. */
  settleSide: ({ side, look }: { side: number; look: Look }): Look =>
    lookFor(currentSource(), showable(sides[side].field), look),

  drawSide({ side, slice, look, asErrors, preview }: Drawing): Shown | undefined {
    if (preview) return previewNearest(samplesOn(preview), preview, slice, look);
    const field = showable(sliceOf(sides[side].field, slice));
    const data =
      asErrors && reference
        ? paintRamp(pictureErrors(field, reference.field), [0, WORST_LEVELS], 8, COLOUR_MAPS.heat)
        : paintField(field, look, 8);
    return { picture: toBitmapFile({ width: field.size[0], height: field.size[1], data }) };
  },

  drawSamples: (
    { framing, slice, ...wanted }: { framing: Framing; slice: number; dots: boolean; edges: boolean },
    { signal }: CallContext,
  ): Promise<Blob> => drawSamples(samplesOn(framing).coords, framing, slice, wanted, signal),

  /** The PSNR of these sides against the scene's reference, where they are pictures of it. */
  async measureSides(
    { view, measured }: { view: View; measured: boolean[] },
    context: CallContext,
  ): Promise<(number | undefined)[]> {
    const truth = await referenceFor(view, context);
    return measured.map((isWanted, side) =>
      isWanted ? pictureCloseness(sides[side].field, truth) : undefined,
    );
  },

  /** Each side's values at a cell. */
  probeFields: ({ x, y, slice }: { x: number; y: number; slice: number }): number[][] =>
    sides.map(({ field: { size, channels, values } }) => {
      const cell = Math.floor(x) + size[0] * (Math.floor(y) + size[1] * slice);
      return [...values.subarray(cell * channels, (cell + 1) * channels)];
    }),

  async exportField(
    { side, name, ...asked }: { side: number; name: string } & GridOptions,
    { signal }: CallContext,
  ): Promise<{ files: [string, Blob][]; warnings: string[] }> {
    const { field: shown, request } = sides[side];
    const [own, options, format] = [sourceFor(request), { ...request, ...asked }, gridFormatOf(name)];
    checkWriting(format, options);
    const isAsShown = format.isPicture || !isLit(own, options, true);
    const result = isAsShown
      ? shown
      : await resampleGrid(pool, requestFor(own, { ...request, signal }, false));
    const [field, writing] = writingFor(own, result, options, format);
    const files: [string, Blob][] = [];
    for await (const [path, pieces] of gridFiles(name, field, { ...writing, pool })) {
      const parts: BlobPart[] = [];
      for await (const piece of pieces) parts.push(piece as BlobPart);
      files.push([path, new Blob(parts)]);
    }
    return {
      files,
      warnings: format.isPicture ? [] : writingWarnings(format, field, writing, { crs: asked.crs }),
    };
  },
};
