/** A still picture's smallest file at a quality, or its best within so many bytes. */
import { expandImage } from '../../../core/image.js';
import { atQuality, isBetter, withinBytes, type Goal, type Measures } from '../../../core/quality/goals.js';
import { REDUCE_OPTIONS } from '../../../core/reduce/options.js';
import { reduceImage, type ReduceResult } from '../../../core/reduce/reduce.js';
import { scoreImage } from '../../../core/score/judge.js';
import { encodeResult } from '../encode.js';
import type { FileOptions } from '../options.js';
import { isForDevice } from '../output-formats.js';
import { storedResult, type Prepared } from '../prepare.js';
import type { ReducedFile, ScoredFile, Workshop } from '../workshop.js';
import { searchFile } from './search-file.js';
import { limitWarning, shortfallWarning, tooLargeError } from './shortfalls.js';

const measuresOf = ({ score, bytes }: ScoredFile): Measures => ({ score, size: bytes.length });
const meets = (goal: Goal, file: ScoredFile): boolean => goal.miss(measuresOf(file)[goal.bounds]) <= 0;

export async function reduceToGoal(
  workshop: Workshop,
  prepared: Prepared,
  options: FileOptions,
): Promise<ScoredFile> {
  const {
    quality,
    maxBytes,
    threads,
    signal,
    palette,
    keep = [],
    colors = REDUCE_OPTIONS.colors.default,
  } = options;
  const quietly = { ...options, onProgress: undefined };
  const reducedWith = (changes: FileOptions): Promise<ReduceResult> =>
    reduceImage(workshop.pool, prepared.subject, { ...quietly, ...changes });
  let known: Promise<ReduceResult> | undefined;
  const plain = (): Promise<ReduceResult> => (known ??= reducedWith({}));
  const encoded = (result: ReduceResult): Promise<ReducedFile> =>
    encodeResult(workshop, prepared, result, quietly);
  async function scored(file: ReducedFile): Promise<ScoredFile> {
    const seen = expandImage({ ...file, palette: file.inks ?? file.palette });
    return { ...file, score: await scoreImage(workshop.pool, prepared.picture, seen, { threads, signal }) };
  }

  /** An uncompressed file's size goes by the bits of an index, so only the largest palette of each depth is tried. */
  async function byDepth(goal: Goal): Promise<ScoredFile> {
    let best = await scored(await encoded(await plain()));
    for (const count of [16, 4, 2]) {
      if (
        palette ||
        count >= colors ||
        count <= keep.length / 4 ||
        meets(goal, best) === (goal.bounds === 'size')
      )
        continue;
      const file = await scored(await encoded(await reducedWith({ colors: count })));
      if (!isBetter(goal, measuresOf(file), measuresOf(best))) break;
      best = file;
    }
    return best;
  }
  const search = (goal: Goal, follows: boolean = false): Promise<ScoredFile> =>
    isForDevice(options.format)
      ? byDepth(goal)
      : searchFile({ workshop, prepared, options, plain, follows }, goal);

  async function atScore(wanted: number): Promise<ScoredFile> {
    const found = await search(atQuality(wanted));
    if (found.score >= wanted) return found;
    const usual = await scored(await encoded(await plain()));
    if (usual.score >= wanted) return search(atQuality(wanted), true);
    const best = usual.score > found.score ? usual : found;
    return { ...best, warnings: [...best.warnings, shortfallWarning(best.score, wanted)] };
  }

  async function atSize(limit: number): Promise<ScoredFile> {
    const usual = await encoded(storedResult(prepared.picture, options) ?? (await plain()));
    if (usual.bytes.length <= limit) return scored(usual);
    const found = await search(withinBytes(limit));
    if (found.bytes.length <= limit) return found;
    // A search keeps what is opaque opaque, and a given palette's dots, which a bare result need not.
    const fewest = palette ? undefined : Math.min(colors, Math.max(2, keep.length / 4 + 1));
    const bare = await encoded(await reducedWith({ colors: fewest, strength: 0 }));
    if (bare.bytes.length <= limit) return scored(bare);
    throw tooLargeError(Math.min(found.bytes.length, bare.bytes.length), limit);
  }

  let file = quality === undefined ? undefined : await atScore(quality);
  if (!file || file.bytes.length > (maxBytes ?? Infinity)) {
    file = await atSize(maxBytes ?? Infinity);
    if (quality !== undefined && file.score < quality)
      file = {
        ...file,
        warnings: [...file.warnings, limitWarning(file.score, quality, maxBytes ?? Infinity)],
      };
  }
  options.onProgress?.(1);
  return file;
}
