/** A slice of the RGB cube: the palette's Voronoi cells, and a dot wherever the picture has colours near the slice. */
import { alphaOf, packedPixels, type Image } from '../../../core/image.js';
import { floodScene } from '../../../core/label/algorithms/jump-flood/sites.js';
import { labelGrid } from '../../../core/label/label.js';
import { darken, forEachEdge, pixelsToFile } from '../bitmap.js';
import { pool } from '../../../browser/pool.js';
import { canFlood, previewSlice, type Shown } from '../gpu/preview.js';

export interface CubeSlice {
  palette: number[];
  /** The channel that is held at `level`. The other two run across and up. */
  axis: number;
  level: number;
  metric: string;
}

/** Two pixels to a level, so that edges and dots stay thin. */
const SIDE = 512;
const NEAR_LEVELS = 2;

export async function drawCubeSlice(
  image: Image,
  { palette, axis, level, metric }: CubeSlice,
  preview: boolean,
  signal: AbortSignal,
): Promise<Shown | undefined> {
  const [across, up] = [0, 1, 2].filter((channel) => channel !== axis);
  const colours = [...new Int32Array(Uint8Array.from(palette).buffer)].filter(
    (colour) => alphaOf(colour) > 0,
  );
  const levelOf = (colour: number, channel: number): number => (colour >> (8 * channel)) & 255;
  const sites = colours.flatMap((colour) => [
    levelOf(colour, across),
    255 - levelOf(colour, up),
    levelOf(colour, axis),
  ]);
  const grid = { size: [SIDE, SIDE, 1], spacing: [0.5, 0.5, 1], origin: [-0.25, -0.25, level] };

  function paint(labels: Int32Array): Blob {
    const pixels = labels.map((label) => colours[label] | (255 << 24));
    forEachEdge(labels, SIDE, (cell) => (pixels[cell] = darken(pixels[cell])));
    for (const colour of packedPixels(image)) {
      if (Math.abs(levelOf(colour, axis) - level) > NEAR_LEVELS || alphaOf(colour) === 0) continue;
      const cell = 2 * ((255 - levelOf(colour, up)) * SIDE + levelOf(colour, across));
      pixels[cell] = pixels[cell + 1] = pixels[cell + SIDE] = levelOf(colour, 1) > 170 ? 255 << 24 : -1;
    }
    return pixelsToFile(SIDE, pixels);
  }

  if (preview) return canFlood(metric) ? previewSlice(floodScene(grid, metric, sites), 0, paint) : undefined;
  return { picture: paint((await labelGrid(pool, { ...grid, sites, metric, signal })).labels) };
}
