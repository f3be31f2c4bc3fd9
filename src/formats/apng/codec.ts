/** An indexed APNG's frames. The format has one palette for them all. */
import { paletteBytes } from '../../core/image.js';
import { ONE_PIXEL, type Size } from '../../core/animation/change.js';
import { ColourTable } from '../../core/animation/colour-table.js';
import type { Disposal } from '../../core/animation/screen.js';
import type { Job } from '../../core/runtime/job.js';
import { overlaysOf } from '../animation/overlays.js';
import type { Codec, Draft, Encoded } from '../animation/writer.js';
import type { Carried } from '../image/picture.js';
import { carriedChunks } from '../png/carried.js';
import { SIGNATURE } from '../png/chunks.js';
import { compressIndices } from '../png/indexed-rows.js';
import { assemblePng, bigEndian, headerChunk, type NewChunk, type Parts } from '../png/write.js';
import { DISPOSALS } from './read.js';

export interface ApngSetting extends Size, Carried {
  readonly plays: number;
  readonly hasClearPixel: boolean;
  /** Packed colours. Unchanged pixels can be left out if one is fully transparent. */
  readonly table: readonly number[];
  readonly effort: number;
}

const INDEXED_COLOUR = 3;
/** With fewer bits to an index, ffmpeg misplaces a frame that is narrower than the picture. */
const DEPTH = 8;
const END_BYTES = 12;
const MOST = 65535;

/** A delay as a fraction of a second in two 16-bit numbers: the last convergent of its continued fraction that fits. */
function fractionOf(delay: number): number {
  let [above, below, lastAbove, lastBelow] = [1, 0, 0, 1];
  for (let rest = Math.min(MOST, delay / 1000); ;) {
    const whole = Math.floor(rest + 1e-9);
    const [nextAbove, nextBelow] = [whole * above + lastAbove, whole * below + lastBelow];
    if (!(nextAbove <= MOST && nextBelow <= MOST)) return above * 65536 + below;
    [above, below, lastAbove, lastBelow] = [nextAbove, nextBelow, above, below];
    rest = 1 / Math.max(1e-9, rest - whole);
  }
}

export class ApngCodec implements Codec {
  readonly disposals: readonly Disposal[];
  private readonly table: ColourTable;
  private readonly palette: Uint8Array;
  private sequence = 0;

  constructor(private readonly setting: ApngSetting) {
    const { table, hasClearPixel } = setting;
    this.table = new ColourTable(table.map((colour) => (colour >>> 24 === 0 ? 0 : colour)));
    this.palette = paletteBytes(table);
    // Some viewers clear an area to entry 0.
    this.disposals = hasClearPixel && this.table.entryOf(0) === 0 ? ['clear', 'restore'] : ['restore'];
  }

  async encode(job: Job, draft: Draft): Promise<Encoded | undefined> {
    const { table, palette, setting } = this;
    const { width, height, effort } = setting;
    const area = draft.isFirst ? { left: 0, top: 0, width, height } : (draft.change.area ?? ONE_PIXEL);
    const indices = new Uint8Array(area.width * area.height);
    let best: { data: Parts; size: number; blends: boolean } | undefined;
    for (const { pixels, blends } of overlaysOf(draft, width, area, table.entryOf(0) >= 0)) {
      if (!table.index(pixels, 0, indices)) return undefined;
      const data = await job.borrowing(() =>
        compressIndices(job, { ...area, palette, indices }, DEPTH, effort),
      );
      const size = data.reduce((total, part) => total + part.length, 0);
      if (!best || size < best.size) best = { data, size, blends };
    }
    if (!best) return undefined;
    const { data, size, blends } = best;
    const { isFirst } = draft;
    const write = (later: Job, disposal: Disposal, delay: number): Uint8Array => {
      const numbers = [this.sequence++, area.width, area.height, area.left, area.top, fractionOf(delay)];
      const chunks: NewChunk[] = [
        ['fcTL', [...numbers.map(bigEndian), [DISPOSALS.indexOf(disposal), Number(blends)]]],
        isFirst ? ['IDAT', data] : ['fdAT', [bigEndian(this.sequence++), ...data]],
      ];
      return assemblePng(later, chunks).subarray(SIGNATURE.length, -END_BYTES);
    };
    return { area, size, write };
  }

  wrap(job: Job, frames: number): { head: Uint8Array; tail: Uint8Array } {
    const { setting, palette } = this;
    const alphas = palette.filter((_, at) => at % 4 === 3);
    const listed = alphas.subarray(0, alphas.findLastIndex((alpha) => alpha < 255) + 1);
    const chunks = [
      headerChunk(setting.width, setting.height, DEPTH, INDEXED_COLOUR),
      ...carriedChunks(setting),
    ];
    chunks.push(['PLTE', [palette.filter((_, at) => at % 4 < 3)]]);
    if (listed.length > 0) chunks.push(['tRNS', [listed]]);
    chunks.push(['acTL', [bigEndian(frames), bigEndian(setting.plays)]]);
    const bytes = assemblePng(job, chunks);
    return { head: bytes.subarray(0, -END_BYTES), tail: bytes.subarray(-END_BYTES) };
  }
}
