/** Tetrahedra of entries, laid out for the kernels: see shares.kernel.ts and diffuse.kernel.ts. */
import type { Job } from '../../runtime/job.js';
import { GROUP_LENGTH } from './diffuse.kernel.js';
import { CELL_LENGTH, LINKS_LENGTH } from './shares.kernel.js';
import { neighboursOf, SIDE, type Tetrahedron } from './tetrahedra.js';

/** A triangulation of some of the entries, which `members` lists in rising order. */
export interface Mesh {
  readonly members: readonly number[];
  readonly tetrahedra: readonly Tetrahedron[];
}

/** If present, what is added to the distance of each entry where the nearest corner is each other one. */
export type Tolls = readonly (readonly number[])[] | undefined;

export interface Cells {
  readonly cells: Float32Array;
  readonly links: Int32Array;
  /** For each mesh in turn, a cell at each entry. */
  readonly homes: Int32Array;
  /** For each tetrahedron, `groups` of four entries that diffusion may choose from. */
  readonly candidates: Float32Array;
  readonly tags: Int32Array;
  readonly groups: number;
}

/**
 * A tetrahedron's candidates are its corners, in their order, and those of the ones around it. With its own alone, an error across a
 * short side could be paid only slowly, and would show as a blotch.
 */
function listCandidates(
  job: Job,
  links: Int32Array,
  places: Float32Array,
  vivid: readonly boolean[],
  tolls: Tolls,
): Pick<Cells, 'candidates' | 'tags' | 'groups'> {
  const count = vivid.length;
  const groups = count > 64 ? 2 : Math.min(4, Math.ceil(count / 4));
  const cells = links.length / LINKS_LENGTH;
  const tags = job.allocate(Int32Array, 4 * groups * (cells - count));
  const candidates = job.allocate(Float32Array, (GROUP_LENGTH / 4) * tags.length);
  // Both are marked with the last cell that met them.
  const [metCells, metEntries] = [new Int32Array(cells), new Int32Array(count)];
  const queue = new Int32Array(cells);
  for (let cell = count, place = 0; cell < cells; cell++) {
    const [start, end] = [place, place + 4 * groups];
    queue[0] = metCells[cell] = cell;
    for (let at = 0, queued = 1; at < 4 * queued && place < end; at++) {
      const link = LINKS_LENGTH * queue[at >> 2] + (at & 3);
      if (at < 4 || metEntries[links[link]] !== cell) tags[place++] = links[link];
      if (metCells[links[link + 4]] !== cell) queue[queued++] = links[link + 4];
      metEntries[links[link]] = metCells[links[link + 4]] = cell;
    }
    while (place < end) tags[place++] = tags[start];
  }
  for (let place = 0; place < tags.length; place++) {
    const first = GROUP_LENGTH * (place >> 2) + (place & 3);
    for (let axis = 0; axis < 3; axis++) candidates[first + 4 * axis] = places[4 * tags[place] + axis];
    candidates[first + 12] = Number(vivid[tags[place]]);
    const corners = LINKS_LENGTH * (count + Math.floor(place / (4 * groups)));
    let toll = tolls ? Infinity : 0;
    for (let at = corners; tolls && at < corners + 4; at++)
      toll = Math.min(toll, tolls[links[at]][tags[place]]);
    // No distance may be so small that its tag is lost.
    candidates[first + 16] = toll + 1e-20;
  }
  return { candidates, tags, groups };
}

/** `places` has a quad for each entry. An outer corner stands for its cell's darkest entry, and has no share to speak of. */
export function shareCells(
  job: Job,
  meshes: readonly Mesh[],
  places: Float32Array,
  vivid: readonly boolean[],
  tolls: Tolls,
): Cells {
  const count = vivid.length;
  const total = meshes.reduce((sum, { tetrahedra }) => sum + tetrahedra.length, count);
  const cells = job.allocate(Float32Array, CELL_LENGTH * total).fill(0);
  const links = job.allocate(Int32Array, LINKS_LENGTH * total).fill(0);
  const homes = job.allocate(Int32Array, meshes.length * count);
  for (let cell = 0; cell < total; cell++) {
    cells[CELL_LENGTH * cell + 16] = 1;
    for (let slot = 0; slot < 4; slot++) {
      links[LINKS_LENGTH * cell + slot] = cell;
      links[LINKS_LENGTH * cell + 8 + slot] = slot;
    }
  }
  let first = count;
  meshes.forEach(({ members, tetrahedra }, mesh) => {
    const neighbours = neighboursOf(tetrahedra);
    homes.fill(first, mesh * count);
    tetrahedra.forEach(({ corners, planes, volume }, at) => {
      const cell = first + at;
      const darkest = members[Math.min(...corners)];
      for (let corner = 0; corner < 4; corner++) {
        let slot = 0;
        for (let other = 0; other < 4; other++) if (corners[other] < corners[corner]) slot++;
        const entry = members[corners[corner]] ?? darkest;
        homes[mesh * count + entry] = cell;
        links[LINKS_LENGTH * cell + slot] = entry;
        links[LINKS_LENGTH * cell + 4 + slot] = first + neighbours[4 * at + corner];
        for (let axis = 0; axis < 3; axis++)
          cells[CELL_LENGTH * cell + 4 + 4 * axis + slot] = (SIDE * planes[4 * corner + axis]) / volume;
        cells[CELL_LENGTH * cell + corner] = places[4 * darkest + corner];
      }
    });
    first += tetrahedra.length;
  });
  return { cells, links, homes, ...listCandidates(job, links, places, vivid, tolls) };
}
