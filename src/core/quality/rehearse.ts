/** A large picture has time for few drafts, so its dial is first set on a patchwork of tiles from all over it. */
import type { PackedImage } from '../image.js';
import { study } from '../reduce/with-built-palette.js';
import type { Job } from '../runtime/job.js';
import { Judge } from '../score/judge.js';
import type { Dial } from './dial.js';
import { Drafter, type Manner } from './drafter.js';
import type { Goal } from './goals.js';

const TILE = 128;
const [TILES_ACROSS, TILES_DOWN] = [6, 5];
const REHEARSALS = 2;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export const canRehearse = ({ width, height }: PackedImage): boolean => Math.min(width, height) >= TILE;

function patchwork(job: Job, source: PackedImage): PackedImage {
  const [width, height, tiles] = [TILES_ACROSS * TILE, TILES_DOWN * TILE, TILES_ACROSS * TILES_DOWN];
  const pixels = job.allocate(Int32Array, width * height);
  for (let tile = 0; tile < tiles; tile++) {
    const left = Math.floor(((0.5 + tile * GOLDEN_RATIO) % 1) * (source.width - TILE));
    const top = Math.floor(((tile + 0.5) / tiles) * (source.height - TILE));
    const corner = (Math.floor(tile / TILES_ACROSS) * width + (tile % TILES_ACROSS)) * TILE;
    for (let y = 0, from = top * source.width + left; y < TILE; y++, from += source.width)
      pixels.set(source.pixels.subarray(from, from + TILE), corner + y * width);
  }
  return { width, height, pixels };
}

/** For a goal on the score. Returns the thrift to begin with. */
export function rehearse(
  job: Job,
  source: PackedImage,
  { palette, manner, goal, dial }: { palette: readonly number[]; manner: Manner; goal: Goal; dial: Dial },
  first: number,
): Promise<number> {
  return job.borrowing(async () => {
    const image = patchwork(job, source);
    const drafter = new Drafter(job, await study(job, image, 'oklab'), palette, manner);
    const [judge, colours] = [new Judge(job, image), job.share(Int32Array, palette)];
    let thrift = first;
    for (let round = 0; round < REHEARSALS; round++) {
      const { indices } = await drafter.draft(thrift);
      dial.read(thrift, goal.miss((await judge.judge({ indices, colours })).score));
      thrift = dial.next(0.02);
    }
    dial.loosen();
    return thrift;
  });
}
