/** Sites in the shapes that people have, at any size and in 2D or 3D. The tests use them too. */
import { clusteredSites, randomMask, randomSites } from '../src/core/bench/problems.js';
import { cellCount, stridesOf } from '../src/core/label/grid.js';
import { seededRandom } from '../src/core/random.js';

type Size = readonly number[];

function maskOf(
  [width, height, depth = 1]: Size,
  isSite: (x: number, y: number, z: number) => boolean,
): Uint8Array {
  const mask = new Uint8Array(width * height * depth);
  for (let z = 0, cell = 0; z < depth; z++) {
    for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) mask[cell++] = Number(isSite(x, y, z));
  }
  return mask;
}

/** By how many cells each lies outside a ball in the middle, whose radius is a share of the width. */
function roundMask(size: Size, share: number, isSite: (outside: number) => boolean): Uint8Array {
  const [cx, cy, cz = 0] = size.map((side) => side >> 1);
  return maskOf(size, (x, y, z) =>
    isSite(Math.sqrt((x - cx) ** 2 + (y - cy) ** 2 + (z - cz) ** 2) - share * size[0]),
  );
}

/** Balls of many sizes, which cover about a quarter of the grid. Each has its own number. */
export function blobs(size: Size, count: number): Uint16Array {
  const random = seededRandom(7);
  const objects = new Uint16Array(cellCount(size));
  const [width, height, depth = 1] = size;
  for (let object = 1; object <= count; object++) {
    const radius = (0.1 + 0.45 * random()) * (objects.length / count) ** (1 / size.length);
    const [cx, cy, cz = 0] = size.map((side) => random() * side);
    const from = (centre: number): number => Math.max(0, Math.ceil(centre - radius));
    for (let z = from(cz); z < Math.min(depth, cz + radius); z++) {
      for (let y = from(cy); y < Math.min(height, cy + radius); y++) {
        for (let x = from(cx); x < Math.min(width, cx + radius); x++)
          if ((x - cx) ** 2 + (y - cy) ** 2 + (z - cz) ** 2 < radius ** 2)
            objects[(z * height + y) * width + x] = object;
      }
    }
  }
  return objects;
}

/** Soundings along a few long, gently turning courses. */
function tracks(size: Size, count: number): Float64Array {
  const random = seededRandom(3);
  const sites = new Float64Array(count * size.length);
  const length = Math.ceil(count / 24);
  let place: number[] = [];
  let heading: number[] = [];
  for (let site = 0; site < count; site++) {
    if (site % length === 0)
      [place, heading] = [size.map((side) => random() * side), size.map(() => random() - 0.5)];
    heading = heading.map((part) => part + (random() - 0.5) / Math.sqrt(length));
    place = place.map(
      (value, axis) => value + (heading[axis] * 0.7 * size[0]) / length / Math.hypot(...heading),
    );
    sites.set(place, site * size.length);
  }
  return sites;
}

/** Each site is in some direction from the middle, and as far as `radius` says, in widths. */
function around(
  size: Size,
  count: number,
  radius: (chance: number, site: number) => number,
  centres: number = 1,
): Float64Array {
  const random = seededRandom(5);
  const middles = Array.from({ length: centres }, () =>
    size.map((side) => side * (centres > 1 ? random() : 0.5)),
  );
  const bell = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const sites = new Float64Array(count * size.length);
  for (let site = 0; site < count; site++) {
    const direction = size.map(bell);
    const scale = (radius(random(), site) * size[0]) / Math.hypot(...direction);
    sites.set(
      middles[site % centres].map((middle, axis) => middle + direction[axis] * scale),
      site * size.length,
    );
  }
  return sites;
}

function plotted(size: Size, sites: Float64Array): Uint8Array {
  const mask = new Uint8Array(cellCount(size));
  const strides = stridesOf(size);
  for (let at = 0; at < sites.length; at += size.length) {
    const place = size.map((_, axis) => Math.floor(sites[at + axis]));
    if (place.every((index, axis) => index >= 0 && index < size[axis]))
      mask[place.reduce((cell, index, axis) => cell + index * strides[axis], 0)] = 1;
  }
  return mask;
}

export const MASKS: Record<string, (size: Size) => Uint8Array> = {
  'one site': (size) => maskOf(size, (x, y, z) => x + y + z === 0),
  'sparse noise': (size) => randomMask(size, Math.ceil(cellCount(size) / 2048)),
  'noise, 0.3%': (size) => randomMask(size, Math.ceil(cellCount(size) * 0.003)),
  'noise, 10%': (size) => randomMask(size, Math.ceil(cellCount(size) / 10)),
  column: (size) => maskOf(size, (x) => x === size[0] >> 2),
  row: (size) => maskOf(size, (_, y) => y === size[1] >> 2),
  slant: (size) => maskOf(size, (x, y, z) => y === Math.round(0.6 * x + 0.3 * z)),
  frame: (size) =>
    maskOf(size, (...place) => size.some((side, axis) => place[axis] === 0 || place[axis] === side - 1)),
  'ring or shell': (size) =>
    roundMask(size, size.length > 2 ? 0.235 : 0.44, (outside) => Math.abs(outside) <= 0.5),
  solid: (size) => roundMask(size, 0.25, (outside) => outside <= 0),
  'outside a solid': (size) => roundMask(size, 0.45, (outside) => outside > 0),
  blobs: (size) => Uint8Array.from(blobs(size, 300), Math.sign),
  'outside blobs': (size) => Uint8Array.from(blobs(size, 300), (object) => Number(object === 0)),
  tracks: (size) => plotted(size, tracks(size, 40 * size[0])),
};

export const SITES: Record<string, (size: Size, count: number) => Float64Array> = {
  noise: randomSites,
  tracks,
  'one cluster': (size, count) => around(size, count, (chance) => 0.01 * Math.sqrt(chance)),
  'six clouds': clusteredSites,
  'clusters of many scales': (size, count) => around(size, count, (chance) => 0.2 * 1e-6 ** chance, 12),
  'circle or sphere': (size, count) => around(size, count, () => 0.4),
  'far outside': (size, count) => around(size, count, (chance) => 20 + chance),
  'a line': (size, count) =>
    randomSites(size, count).map((value, at) => (at % size.length ? value : size[0] / 3)),
};
