/** What the Resample workspace has open: a table, a grid with holes, or a traced scene. */
import { pool } from '../../../browser/pool.js';
import { messageOf, VoronetteError } from '../../../core/errors.js';
import { extentOf } from '../../../core/resample/extent.js';
import type { Frame } from '../../../core/resample/frame.js';
import type { ResampleOptions, YAxis } from '../../../core/resample/options.js';
import { arrangeSamples } from '../../../core/resample/resample.js';
import { traceSamples, type TraceOptions } from '../../../core/trace/trace.js';
import { piecesAt } from '../../../formats/seekable.js';
import { areColourChannels, guessValues, pickCoordinates } from '../../../formats/table/columns.js';
import type { DecimalMark } from '../../../formats/table/numbers.js';
import { openTable } from '../../../formats/table/open-table.js';
import { readSamples, type PickedColumns } from '../../../formats/table/samples.js';
import { AS_A_GRID, checkShape } from '../../../formats/table/strangers.js';
import type { Table } from '../../../formats/table/table.js';
import { TRACED_COLUMNS, tracedWriter } from '../../../formats/table/write-traced.js';
import { readGridSource } from '../../../jobs/resample/grid-source.js';
import { namesOf, sourceOfTable, type Source } from '../../../jobs/resample/source.js';
import { decoders, seekableOfFile } from '../compare/mask-workshop.js';
import type { CallContext } from '../context.js';
import type { Shown } from '../gpu/preview.js';
import { naming, piecesOf } from '../host.js';
import { previewNearest, type Samples } from './slices.js';

export interface Inspected extends Pick<Table, 'columns' | 'preview'> {
  guess: PickedColumns;
}

export interface Loaded {
  id: number;
  count: number;
  /** The coordinates' names, and then the values'. */
  names: string[];
  dimensions: number;
  /** Values a sample; 0 for positions alone. */
  channels: number;
  extent: readonly number[];
  /** Of a grid with holes. */
  size: readonly number[] | undefined;
  yAxis: YAxis;
  longitude: boolean;
  isGeographic: boolean;
  warnings: readonly string[];
}

/** How often a preview is drawn while samples arrive. */
const PREVIEW_MILLISECONDS = 60;
/** A preview holds up the tracing, and without a GPU is slow, so the next waits this many times as long as it took. */
const PREVIEW_REST = 3;

let source: Source | undefined;
let lastId = 0;

export function currentSource(): Source {
  if (!source) throw new Error('no samples are open; open a table or trace a scene in Resample');
  return source;
}

export function currentSamples(): Samples {
  const { coords, values } = currentSource();
  if (!coords) throw new Error('Resample holds a grid; open a table or trace a scene there');
  return { coords, values };
}

/** The samples as they are resampled under these options, and their grid. */
export function arranged(
  own: Source,
  options: Pick<ResampleOptions, 'longitude' | 'bounds' | 'cell' | 'method' | 'rescale'> & Partial<Frame>,
): ReturnType<typeof arrangeSamples> {
  const { coords, values = new Float64Array(own.count), coordNames } = own;
  return arrangeSamples({ ...options, coords, values, dimensions: coordNames.length });
}

function keep(
  { onAccepted }: Pick<CallContext, 'onAccepted'>,
  own: Source,
  extent?: readonly number[],
): Loaded {
  onAccepted(() => (source = own));
  const { count, coordNames, valueNames, grid, usual, isGeographic = false } = own;
  const { yAxis = 'down', longitude = false } = usual;
  const dimensions = coordNames.length;
  return {
    ...{ id: ++lastId, count, dimensions, yAxis, longitude, isGeographic },
    names: namesOf(own),
    channels: valueNames.length,
    extent:
      extent ??
      extentOf(arranged(own, { longitude, size: coordNames.map(() => 1) }).samples.coords, dimensions),
    size: grid?.size,
    warnings: [...own.warnings, ...own.notes],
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

async function inspect(file: File): Promise<Inspected | undefined> {
  try {
    const table = await openTable(piecesOf(file));
    if (table.rowCount !== undefined) checkShape(table, 2, 4);
    return { columns: table.columns, preview: table.preview, guess: guessColumns(table) };
  } catch (error) {
    if (messageOf(error).includes(AS_A_GRID)) return undefined;
    throw error;
  }
}

const wordsIn = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);

function marksIn(text: string): number[] {
  const marks = wordsIn(text)
    .filter((word) => word.toLowerCase() !== 'nan')
    .map(Number);
  if (marks.some(Number.isNaN)) throw new VoronetteError('“No data” takes numbers, with commas between');
  return marks;
}

interface TableChoice {
  file: File;
  picked: PickedColumns;
  where: string[];
  nodata: string;
  longitude: boolean | undefined;
  decimal: DecimalMark | undefined;
}

export const SOURCE_CALLS = {
  /** Undefined for a file that is a grid. */
  inspectTable: (file: File): Promise<Inspected | undefined> => naming(file, inspect(file)),

  async loadTable(
    { file, picked, where, nodata, longitude, decimal }: TableChoice,
    context: CallContext,
  ): Promise<Loaded> {
    const marks = marksIn(nodata);
    const reading = openTable(piecesOf(file, context), decimal).then((table) =>
      readSamples(table, picked, where),
    );
    const own = sourceOfTable(await naming(file, reading), marks);
    return keep(context, { ...own, usual: { ...own.usual, longitude: longitude ?? own.usual.longitude } });
  },

  async loadGrid(
    { file, nodata, channels }: { file: File; nodata: string; channels: string },
    context: CallContext,
  ): Promise<Loaded> {
    const seekable = seekableOfFile(file);
    const values = channels.trim() ? channels.split(',').map((name) => name.trim()) : undefined;
    const options = { nodata: marksIn(nodata), values };
    const own = await naming(
      file,
      readGridSource({ pool, decoders }, piecesAt(seekable, 0, file.size), seekable, options),
    );
    const size = own.grid?.size ?? [];
    if (size.length !== 2 && size.length !== 3)
      throw new VoronetteError(
        `${file.name}: it is ${size.length}D, and the app shows 2D and 3D; use the command`,
      );
    const { bounds, cell = 1 } = own.usual;
    return keep(
      context,
      own,
      bounds ?? size.flatMap((side, axis) => [0, side * (typeof cell === 'number' ? cell : cell[axis])]),
    );
  },

  async traceScene(
    options: TraceOptions,
    { signal, onProgress, onPartial, onAccepted }: CallContext<Shown & { count: number }>,
  ): Promise<Loaded> {
    const bounds = options.size.flatMap((side) => [0, side]);
    const framing = { size: options.size, bounds, yAxis: 'down', rescale: false, metric: 'l2' } as const;
    let nextPreview = 0;
    const onRound = (sofar: Samples): void => {
      const started = performance.now();
      if (started < nextPreview) return;
      const shown = previewNearest(sofar, framing, 0, {});
      if (shown) onPartial({ ...shown, count: sofar.coords.length / 2 });
      const now = performance.now();
      nextPreview = now + Math.max(PREVIEW_MILLISECONDS, PREVIEW_REST * (now - started));
    };
    const traced = await traceSamples(pool, { ...options, signal, onProgress, onRound });
    const names = { coordNames: TRACED_COLUMNS.slice(0, 2), valueNames: TRACED_COLUMNS.slice(2) };
    return keep(
      { onAccepted },
      { ...traced, ...names, count: options.samples, usual: {}, notes: [], warnings: [] },
      bounds,
    );
  },

  /** The grid that the command would take for this cell size, or for none. */
  frameSamples: (options: Parameters<typeof arranged>[1]): Frame => arranged(currentSource(), options).frame,

  exportTraced(name: string): Blob {
    const { coords, values = coords } = currentSamples();
    return new Blob([...tracedWriter(name)({ coords, values })] as BlobPart[]);
  },
};
