/** The Resample workspace's side of the engine. */
import { finiteRange } from '../../../core/colour/paint.js';
import { extentOf } from '../../../core/resample/extent.js';
import type { ResampleOptions, YAxis } from '../../../core/resample/options.js';
import { paintField, pictureCloseness, sliceOf, type Look } from '../../../core/resample/paint.js';
import { resampleGrid, type Field } from '../../../core/resample/resample.js';
import { traceReference, traceSamples, type TraceOptions, type View } from '../../../core/trace/trace.js';
import { gridFiles, gridFormatOf } from '../../../formats/grid/grid-files.js';
import { areColourChannels, guessValues, pickCoordinates } from '../../../formats/table/columns.js';
import type { DecimalMark } from '../../../formats/table/numbers.js';
import { openTable } from '../../../formats/table/open-table.js';
import { readSamples, type PickedColumns } from '../../../formats/table/samples.js';
import type { Table } from '../../../formats/table/table.js';
import { TRACED_COLUMNS, tracedWriter } from '../../../formats/table/write-traced.js';
import { lightOf, namesOf } from '../../../jobs/resample/samples.js';
import { toBitmapFile } from '../bitmap.js';
import { naming, piecesOf } from '../host.js';
import type { CallContext } from '../context.js';
import { pool } from '../../../browser/pool.js';
import type { Shown } from '../gpu/preview.js';
import { drawSamples, previewNearest, type Framing, type Samples } from './slices.js';

export interface Inspected extends Pick<Table, 'columns' | 'preview'> {
  guess: PickedColumns;
}

export interface Loaded {
  id: number;
  count: number;
  /** The coordinates' names, and then the values'. */
  names: string[];
  dimensions: number;
  extent: number[];
  yAxis: YAxis;
  /** The least and the greatest value, if there is one value a sample. */
  range: number[] | undefined;
  hasValues: boolean;
  warnings: string[];
}

export interface Resampled {
  id: number;
  milliseconds: number;
  /** If there is one value a cell. */
  range: number[] | undefined;
  warnings: readonly string[];
}

type Accepting = Pick<CallContext, 'onAccepted'>;
type Request = ResampleOptions & { size: readonly number[] };

/** How often a preview is drawn while samples arrive. */
const PREVIEW_MILLISECONDS = 60;
/** A preview holds up the tracing, and without a GPU is slow, so the next waits this many times as long as it took. */
const PREVIEW_REST = 3;

/** `levels` are the values as the table had them, where those were 8-bit colours and `values` is their light. */
let samples: (Samples & { names: string[]; levels?: Float64Array }) | undefined;
const sides: { field: Field; request?: Request }[] = [];
let lastId = 0;

export function currentSamples(): NonNullable<typeof samples> {
  if (!samples) throw new Error('no samples are open; open a table or trace a scene in Resample');
  return samples;
}

function keep(
  { onAccepted }: Accepting,
  own: NonNullable<typeof samples>,
  dimensions: number,
  yAxis: YAxis,
  warnings: string[],
): Loaded {
  onAccepted(() => (samples = own));
  const { coords, values, names } = own;
  const count = coords.length / dimensions;
  const range = values?.length === count ? finiteRange(values) : undefined;
  return {
    id: ++lastId,
    count,
    names,
    dimensions,
    extent: extentOf(coords, dimensions),
    yAxis,
    range,
    hasValues: values !== undefined,
    warnings,
  };
}

function keepField(
  { onAccepted }: Accepting,
  side: number,
  field: Field,
  started: number,
  warnings: readonly string[],
  request?: Request,
): Resampled {
  onAccepted(() => (sides[side] = { field, request }));
  return {
    id: ++lastId,
    milliseconds: performance.now() - started,
    range: field.channels === 1 ? finiteRange(field.values) : undefined,
    warnings,
  };
}

/** The user picks from a preview, so a guess that the command line would not dare is good enough here. */
function guessColumns({ columns }: Table): PickedColumns {
  const numeric = [...columns.keys()].filter((index) => columns[index].numeric);
  for (const dimensions of [3, 2]) {
    try {
      const coords = pickCoordinates(columns, dimensions, undefined);
      const values = guessValues(columns, coords);
      if (dimensions === 3 && (values.length === 0 || !/z/i.test(columns[coords[2]].name))) continue;
      return { coords, values: areColourChannels(columns, values) ? values : values.slice(0, 1) };
    } catch {
      // Try fewer axes, and then the first columns.
    }
  }
  if (numeric.length < 2) throw new Error('it has fewer than two columns of numbers');
  return { coords: numeric.slice(0, 2), values: numeric.slice(2, 3) };
}

export const RESAMPLE_CALLS = {
  inspectTable: (file: File): Promise<Inspected> =>
    naming(
      file,
      openTable(piecesOf(file)).then((table) => ({
        columns: table.columns,
        preview: table.preview,
        guess: guessColumns(table),
      })),
    ),

  async loadTable(
    choice: { file: File; picked: PickedColumns; where: string; decimal: DecimalMark | undefined },
    context: CallContext,
  ): Promise<Loaded> {
    const { file, picked, where, decimal } = choice;
    const reading = openTable(piecesOf(file, context), decimal).then((table) =>
      readSamples(table, picked, where || undefined),
    );
    const table = await naming(file, reading);
    const { coords, values, coordNames, yAxis, warnings } = table;
    const light = lightOf(table);
    return keep(
      context,
      { coords, values: light ?? values, levels: light && values, names: namesOf(table) },
      coordNames.length,
      yAxis,
      warnings,
    );
  },

  async traceScene(
    options: TraceOptions,
    { signal, onProgress, onPartial, onAccepted }: CallContext<Shown & { count: number }>,
  ): Promise<Loaded> {
    const bounds = options.size.flatMap((side) => [0, side]);
    let nextPreview = 0;
    const onRound = (sofar: Samples): void => {
      const started = performance.now();
      if (started < nextPreview) return;
      const shown = previewNearest(
        sofar,
        { size: options.size, bounds, yAxis: 'down', rescale: false, metric: 'l2' },
        0,
        {},
      );
      if (shown) onPartial({ ...shown, count: sofar.coords.length / 2 });
      const now = performance.now();
      nextPreview = now + Math.max(PREVIEW_MILLISECONDS, PREVIEW_REST * (now - started));
    };
    const traced = await traceSamples(pool, { ...options, signal, onProgress, onRound });
    return { ...keep({ onAccepted }, { ...traced, names: TRACED_COLUMNS }, 2, 'down', []), extent: bounds };
  },

  async resampleSide(
    { side, request }: { side: number; request: Request },
    { signal, onProgress, onAccepted }: CallContext,
  ): Promise<Resampled> {
    const started = performance.now();
    const { coords, values } = currentSamples();
    const field = await resampleGrid(pool, {
      ...request,
      coords,
      values: request.method === 'density' ? undefined : values,
      signal,
      onProgress,
    });
    return keepField({ onAccepted }, side, field, started, field.warnings, request);
  },

  async traceSide(
    { side, view }: { side: number; view: View },
    { signal, onProgress, onAccepted }: CallContext,
  ): Promise<Resampled> {
    const started = performance.now();
    return keepField(
      { onAccepted },
      side,
      await traceReference(pool, { ...view, signal, onProgress }),
      started,
      [],
    );
  },

  drawSide({
    side,
    slice,
    look,
    preview,
  }: {
    side: number;
    slice: number;
    look: Look;
    preview: Framing | undefined;
  }): Shown | undefined {
    if (preview) return previewNearest(currentSamples(), preview, slice, look);
    const field = sliceOf(sides[side].field, slice);
    return {
      picture: toBitmapFile({
        width: field.size[0],
        height: field.size[1],
        data: paintField(field, look, 8),
      }),
    };
  },

  drawSamples: (
    { framing, slice, ...wanted }: { framing: Framing; slice: number; dots: boolean; edges: boolean },
    { signal }: CallContext,
  ): Promise<Blob> => drawSamples(currentSamples().coords, framing, slice, wanted, signal),

  /** The PSNR between the two sides' pictures. */
  compareSides: (): number => pictureCloseness(sides[0].field, sides[1].field),

  /** Each side's values at a cell. */
  probeFields: ({ x, y, slice }: { x: number; y: number; slice: number }): number[][] =>
    sides.map(({ field: { size, channels, values } }) => {
      const cell = Math.floor(x) + size[0] * (Math.floor(y) + size[1] * slice);
      return [...values.subarray(cell * channels, (cell + 1) * channels)];
    }),

  async exportField(
    { side, name, ...options }: { side: number; name: string; depth: 8 | 16 } & Look,
    { signal }: CallContext,
  ): Promise<[string, Blob][]> {
    const { coords, levels, names } = currentSamples();
    const { field: shown, request } = sides[side];
    const isDensity = request?.method === 'density';
    // As on the command line, only a picture is averaged in linear light.
    const field =
      levels && request && !isDensity && !gridFormatOf(name).isPicture
        ? await resampleGrid(pool, { ...request, coords, values: levels, signal })
        : shown;
    const files: [string, Blob][] = [];
    for await (const [path, pieces] of gridFiles(name, field, {
      ...options,
      pool,
      names: isDensity ? [...names.slice(0, field.size.length), 'density'] : names,
    })) {
      files.push([path, new Blob([...pieces] as BlobPart[])]);
    }
    return files;
  },

  exportTraced(name: string): Blob {
    const { coords, values = coords } = currentSamples();
    return new Blob([...tracedWriter(name)({ coords, values })] as BlobPart[]);
  },
};
