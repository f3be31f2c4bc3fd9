/**
 * An indexed picture's compressed rows. Differences between indices mostly mean nothing, so rows go unfiltered. But
 * where the palette is nearly one ramp, as for a grey photo or a shadow, a filter saves up to a third.
 */
import { SYMBOLS } from '../../core/coding/alphabet.kernel.js';
import type { IndexedImage } from '../../core/image.js';
import type { Job } from '../../core/runtime/job.js';
import { compressRows, type Parts } from './write.js';
import * as countsLoops from '../deflate/counts.kernel.js';
import * as filterLoops from './filter.kernel.js';

const FILTERS = [1, 2, 3, 4];
const SAMPLE_BYTES = 16_000;
/** A filter is tried in earnest if its estimate, which knows nothing of matches, is within this of no filter's size. */
const PROMISING = 1.12;
/** Where matches make the file, the estimate may be this far out, and some bands of rows are compressed to see. */
const DOUBTFUL = 2.5;
/** So they are for a photo, whose trial in earnest would double its time, unless the estimate is this good. */
const CERTAIN = 0.8;
const SMALL_BYTES = 50_000;
const MATCHED_SHARE = 0.2;
const BANDS = 4;
const BAND_SHARE = 1 / 48;
const CLEARLY_LESS = 0.97;

interface Rows {
  /** Each row behind its filter byte, in the arena. */
  readonly rows: Uint8Array;
  readonly stride: number;
}

function packRows(job: Job, { width, height, indices }: IndexedImage, depth: number): Rows {
  const stride = 1 + Math.ceil((width * depth) / 8);
  const rows = job.allocate(Uint8Array, stride * height + width);
  for (let y = 0; y < height; y++) {
    rows[y * stride] = 0;
    rows.set(indices.subarray(y * width, (y + 1) * width), y * stride + 1);
    if (depth < 8) job.thread.loops(filterLoops).packRow(rows.subarray(y * stride + 1), width, depth);
  }
  return { rows: rows.subarray(0, stride * height), stride };
}

/** The filter that leaves the least entropy in a sample of the rows, and the bytes which that comes to. */
function bestFilter(job: Job, { rows, stride }: Rows): { filter: number; bytes: number } {
  const { loops } = job.thread;
  const counts = job.allocate(Int32Array, SYMBOLS);
  const height = rows.length / stride;
  const step = Math.min(Math.ceil(rows.length / SAMPLE_BYTES), Math.ceil(height / 24));
  const sizes = FILTERS.map((filter) => {
    let sampled = 0;
    counts.fill(0);
    for (let y = step; y < height; y += step, sampled++) {
      const [row, above] = [rows.subarray(y * stride + 1), rows.subarray((y - 1) * stride + 1)];
      loops(filterLoops).countResiduals(row, above, stride - 1, filter, counts);
    }
    return (loops(countsLoops).estimateBits(counts) * height) / sampled / 8;
  });
  const bytes = Math.min(...sizes);
  return { filter: FILTERS[sizes.indexOf(bytes)], bytes };
}

/** Each row takes the `usual` filter unless another leaves clearly less, since a change of filter breaks matches. */
function applyFilters(job: Job, { rows, stride }: Rows, usual: number): void {
  const { filterRow, sumResiduals } = job.thread.loops(filterLoops);
  const zeros = job.allocate(Uint8Array, stride).fill(0);
  for (let start = rows.length - stride; start >= 0; start -= stride) {
    const [row, above] = [rows.subarray(start + 1), start > 0 ? rows.subarray(start - stride + 1) : zeros];
    const sums = FILTERS.map(
      (filter) => sumResiduals(row, above, stride - 1, filter) * (filter === usual ? CLEARLY_LESS : 1),
    );
    const least = Math.min(...sums);
    rows[start] = least < stride / 4 ? usual : FILTERS[sums.indexOf(least)];
    filterRow(row, above, stride - 1, rows[start]);
  }
}

const lengthOf = (parts: Parts): number => parts.reduce((total, part) => total + part.length, 0);

function filtersSample(job: Job, { rows, stride }: Rows, filter: number): Promise<boolean> {
  const height = rows.length / stride;
  const band = stride * Math.ceil(height * BAND_SHARE);
  return job.borrowing(async () => {
    const sample = job.allocate(Uint8Array, BANDS * band);
    for (let at = 0; at < BANDS; at++) {
      const start = Math.min(rows.length - band, stride * Math.floor((height * (at + 0.5)) / BANDS));
      sample.set(rows.subarray(start, start + band), at * band);
    }
    const size = async (): Promise<number> => lengthOf(await compressRows(job, sample, stride, 1));
    const unfiltered = await size();
    applyFilters(job, { rows: sample, stride }, filter);
    return (await size()) < unfiltered;
  });
}

export async function compressIndices(
  job: Job,
  image: IndexedImage,
  depth: number,
  effort: number,
): Promise<Parts> {
  const packed = packRows(job, image, depth);
  // With few colours there are more matches to choose among, and half the bytes or less to search.
  const searching = depth < 8 ? Math.min(10, effort + 3) : effort;
  const compress = (): Promise<Parts> =>
    job.borrowing(() => compressRows(job, packed.rows, packed.stride, searching));
  const unfiltered = await compress();
  const { filter, bytes } = bestFilter(job, packed);
  const size = lengthOf(unfiltered);
  const isMatched = size < MATCHED_SHARE * packed.rows.length;
  if (bytes > (isMatched ? DOUBTFUL : PROMISING) * size) return unfiltered;
  const isWorthTrying = bytes <= (isMatched || size < SMALL_BYTES ? PROMISING : CERTAIN) * size;
  if (!isWorthTrying && !(await filtersSample(job, packed, filter))) return unfiltered;
  applyFilters(job, packed, filter);
  const filtered = await compress();
  return lengthOf(filtered) < size ? filtered : unfiltered;
}
