/** Pictures of one slice of the resampling grid, made in the engine. */
import { packColour } from '../../../core/image.js';
import { floodScene } from '../../../core/label/algorithms/jump-flood/sites.js';
import type { Grid } from '../../../core/label/grid.js';
import { labelGrid } from '../../../core/label/label.js';
import type { YAxis } from '../../../core/resample/options.js';
import { paintField, type Look } from '../../../core/resample/paint.js';
import { placeSamples } from '../../../core/resample/compute.js';
import { flipRows } from '../../../core/resample/flip.js';
import { forEachEdge, pixelsToFile, toBitmapFile } from '../bitmap.js';
import { pool } from '../../../browser/pool.js';
import { canFlood, previewSlice, type Shown } from '../gpu/preview.js';

export interface Samples {
  readonly coords: Float64Array;
  readonly values: Float64Array | undefined;
}

/** The grid, and how distances are measured on it. */
export interface Framing {
  readonly size: readonly number[];
  readonly bounds: readonly number[];
  readonly yAxis: YAxis;
  readonly rescale: boolean;
  readonly metric: string;
  readonly longitude?: boolean;
}

const PREVIEW_SIDE = 512;
const OVERLAY_SIDE = 1600;

/** One slice as a grid of its own, `side` cells along its longer side. */
function sliceGrid(
  coords: Float64Array,
  { size, bounds, rescale }: Framing,
  slice: number,
  side: number,
): Grid & { sites: Float64Array } {
  const zoom = side / Math.max(size[0], size[1]);
  const grid = placeSamples(
    coords,
    { size: size.map((cells, axis) => (axis < 2 ? Math.max(1, Math.round(cells * zoom)) : cells)), bounds },
    rescale,
  );
  return size.length === 2
    ? grid
    : {
        ...grid,
        size: grid.size.with(2, 1),
        origin: grid.origin.with(2, grid.origin[2] + slice * grid.spacing[2]),
      };
}

/** The nearest sample's value, by jump flooding. */
export function previewNearest(
  { coords, values }: Samples,
  framing: Framing,
  slice: number,
  look: Look,
): Shown | undefined {
  const { metric, yAxis, bounds } = framing;
  if (!values || !canFlood(metric)) return undefined;
  const grid = sliceGrid(
    coords,
    framing,
    slice,
    Math.min(PREVIEW_SIDE, Math.max(framing.size[0], framing.size[1])),
  );
  const size = grid.size.slice(0, 2);
  const channels = (values.length * grid.size.length) / coords.length;
  return previewSlice(floodScene(grid, metric, grid.sites), 0, (labels) => {
    if (yAxis === 'up') flipRows(labels, size);
    const cells = new Float64Array(labels.length * channels);
    for (let at = 0; at < cells.length; at++)
      cells[at] = values[labels[Math.floor(at / channels)] * channels + (at % channels)];
    return toBitmapFile({
      width: size[0],
      height: size[1],
      data: paintField({ size, bounds, yAxis, channels, values: cells }, look, 8),
    });
  });
}

/** The samples that lie in a slice as dots, and the edges of their Voronoi cells, on a finer grid than the result's. */
export async function drawSamples(
  coords: Float64Array,
  framing: Framing,
  slice: number,
  wanted: { dots: boolean; edges: boolean },
  signal: AbortSignal,
): Promise<Blob> {
  const grid = sliceGrid(coords, framing, slice, OVERLAY_SIDE);
  const { sites, origin, spacing, size } = grid;
  const [width, height] = size;
  const pixels = new Int32Array(width * height);
  if (wanted.edges) {
    const { labels } = await labelGrid(pool, { ...grid, metric: framing.metric, signal });
    forEachEdge(labels, width, (cell) => (pixels[cell] = packColour(0, 0, 0, 130)));
  }
  const reach = Math.max(
    0,
    Math.min(7, Math.floor(Math.sqrt((pixels.length * size.length) / sites.length) / 7)),
  );
  for (let at = 0; at < sites.length && wanted.dots; at += size.length) {
    const [x, y, z = 0] = size.map((_, axis) =>
      Math.round((sites[at + axis] - origin[axis]) / spacing[axis]),
    );
    for (let down = Math.max(0, y - reach); down <= Math.min(height - 1, y + reach) && z === 0; down++) {
      for (let across = Math.max(0, x - reach); across <= Math.min(width - 1, x + reach); across++) {
        const away = Math.hypot(across - x, down - y);
        if (away <= reach + 0.3)
          pixels[down * width + across] = reach < 2 || away > reach - 1.2 ? packColour(20, 0, 30, 255) : -1;
      }
    }
  }
  if (framing.yAxis === 'up') flipRows(pixels, size);
  return pixelsToFile(width, pixels);
}
