/**
 * Pixel art that was enlarged by whole numbers. It is reduced at its own size and its indices are enlarged again, so
 * that no dither falls inside a block.
 */
import { alphaOf, packedPixels, type Image, type IndexedImage } from '../image.js';
import { levelsApart } from '../palette/panels.js';

/** For each column and each row of the enlarged picture, that of the art. */
export interface Blocks {
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

/** Larger squares are the patches of a chart, and fewer edges a few rectangles: both want their colours mixed. */
const MAX_SIDE = 16;
const MIN_EDGES = 5;
/** A slow gradient is made of blocks too, but none differs from the next by more than this many levels. */
const GRADIENT_STEP = 2;

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** `isEdge` marks the places that differ from the one before. The first and last blocks may be cut short. */
function placesAlong(isEdge: Uint8Array): Int32Array | undefined {
  const edges = [...isEdge.keys()].filter((at) => isEdge[at]);
  if (edges.length < MIN_EDGES) return undefined;
  const side = edges.reduce((common, at) => gcd(common, at - edges[0]), 0);
  const possible = (edges[edges.length - 1] - edges[0]) / side + 1;
  if (side < 2 || side > MAX_SIDE || 2 * edges.length < possible) return undefined;
  const cut = (side - (edges[0] % side)) % side;
  return Int32Array.from(isEdge, (_, at) => Math.floor((at + cut) / side));
}

/** Any other picture is given up at its first detail of one pixel. */
export function findBlocks(image: Image): Blocks | undefined {
  const { width, height } = image;
  const pixels = packedPixels(image);
  const [across, down] = [new Uint8Array(width), new Uint8Array(height)];
  let steepest = 0;
  function addsEdge(edges: Uint8Array, place: number, colour: number, before: number): boolean {
    if (alphaOf(colour | before) === 0) return false;
    if (steepest <= GRADIENT_STEP) steepest = levelsApart(colour, before);
    edges[place] = 1;
    return true;
  }
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const colour = pixels[at];
      if (x > 0 && colour !== pixels[at - 1] && addsEdge(across, x, colour, pixels[at - 1]))
        if (across[x - 1] || across[x + 1]) return undefined;
      if (y > 0 && colour !== pixels[at - width] && addsEdge(down, y, colour, pixels[at - width]))
        if (down[y - 1]) return undefined;
    }
  }
  const [columns, rows] = [placesAlong(across), placesAlong(down)];
  return columns && rows && steepest > GRADIENT_STEP ? { columns, rows } : undefined;
}

/** A pixel for each block. */
export function shrinkBlocks(image: Image, { columns, rows }: Blocks): Image {
  const [width, height] = [columns[image.width - 1] + 1, rows[image.height - 1] + 1];
  const [from, to] = [packedPixels(image), new Int32Array(width * height)];
  for (let y = 0; y < image.height; y++) {
    if (rows[y] === rows[y - 1]) continue;
    for (let x = 0; x < image.width; x++) to[rows[y] * width + columns[x]] = from[y * image.width + x];
  }
  return { width, height, data: new Uint8Array(to.buffer) };
}

export function enlargeBlocks(art: IndexedImage, { columns, rows }: Blocks): IndexedImage {
  const [width, height] = [columns.length, rows.length];
  const indices = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    if (rows[y] === rows[y - 1]) indices.copyWithin(y * width, (y - 1) * width, y * width);
    else
      for (let x = 0; x < width; x++) indices[y * width + x] = art.indices[rows[y] * art.width + columns[x]];
  }
  return { width, height, palette: art.palette, indices };
}
