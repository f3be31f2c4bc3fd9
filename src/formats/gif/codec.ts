/** A GIF's frames, each with the colour table and the codes that make it smallest. */
import { type Rectangle, type Size } from '../../core/animation/change.js';
import { ColourTable } from '../../core/animation/colour-table.js';
import type { Disposal } from '../../core/animation/screen.js';
import type { Job } from '../../core/runtime/job.js';
import type { Codec, Draft, Encoded } from '../animation/writer.js';
import { joinBytes } from '../byte-stream.js';
import { bitsFor, checkGifSize, controlOf, headerOf, imageOf, type Numbering } from './blocks.js';
import { exactCodings, lowestOutside, storedCodings, type Coding } from './codings.js';
import { TRAILER } from './format.js';
import * as codesLoops from './codes.kernel.js';

export interface GifSetting extends Size {
  readonly plays: number;
  readonly hasClearPixel: boolean;
  /** The one table that all frames are to use, as it is. Otherwise the first frame's palette is the global one. */
  readonly table: readonly number[] | undefined;
}

interface Image {
  readonly area: Rectangle;
  readonly bytes: Uint8Array;
  readonly transparent: number;
  /** How much of the global table it needs. */
  readonly globalEntries: number;
  /** The global table's order with its own colours added, if it uses that table. */
  readonly order?: ColourTable;
  readonly coding: Coding;
}

/** A plan is checked against plain coding if it is the first, changes less than this share of its area, or has few codes. */
const SPARSE = 0.6;
const FEW_CODES = 4000;

export class GifCodec implements Codec {
  readonly disposals: readonly Disposal[];
  private global: ColourTable | undefined;
  private globalEntries: number;
  /**
   * The global colours that have their places. Low entries make short codes, so after a planned first frame, which uses
   * nearly all, they are placed as later frames come to need them. That frame is then packed last.
   */
  private order: ColourTable | undefined;
  private opening: { coding: Coding; disposal: Disposal; delay: number } | undefined;

  constructor(private readonly setting: GifSetting) {
    checkGifSize(setting);
    this.disposals = setting.hasClearPixel ? ['clear', 'restore'] : ['restore'];
    this.global = setting.table && new ColourTable(setting.table);
    this.globalEntries = setting.table?.length ?? 0;
  }

  async encode(job: Job, draft: Draft): Promise<Encoded | undefined> {
    const { change, palette, plan } = draft;
    if (!change.covers) return undefined;
    const global = (this.global ??= new ColourTable(palette.filter((colour) => colour !== 0)));
    const codings: Coding[] = plan?.disposal === draft.disposal ? [plan] : [];
    const isSettled = ({ area, codes }: Coding): boolean =>
      !draft.isFirst && change.count > SPARSE * area.width * area.height && codes.length > FEW_CODES;
    if (!codings.some(isSettled))
      codings.push(
        ...(await exactCodings(job, draft, this.setting, global)),
        ...storedCodings(job, draft, this.setting),
      );
    const images = codings.flatMap((coding) => this.imagesOf(job, coding, global));
    const best = images.sort((a, b) => a.bytes.length - b.bytes.length).at(0);
    if (!best) return undefined;
    const { area, bytes, coding, order } = best;
    if (draft.isFirst && plan && order && !this.setting.table) {
      const kept = { ...coding, codes: coding.codes.slice() };
      const write: Encoded['write'] = (_, disposal, delay) => {
        this.opening = { coding: kept, disposal, delay };
        return new Uint8Array(0);
      };
      return { area, size: bytes.length, accept: () => (this.order = new ColourTable()), write };
    }
    return {
      area,
      size: bytes.length,
      accept: () => this.accept(best),
      write: (_, disposal, delay) => joinBytes([controlOf(disposal, delay, best.transparent), bytes]),
    };
  }

  wrap(job: Job): { head: Uint8Array; tail: Uint8Array } {
    const { opening, global, setting } = this;
    const frames: Uint8Array[] = [];
    if (opening && global) {
      const coding = { ...opening.coding, codes: job.share(Int16Array, opening.coding.codes) };
      const [image] = this.imagesOf(job, coding, global);
      this.accept(image);
      frames.push(controlOf(opening.disposal, opening.delay, image.transparent), image.bytes);
    }
    const colours = Array.from(
      { length: this.globalEntries },
      (_, entry) => (this.order ?? global)?.colours[entry] ?? 0,
    );
    return {
      head: joinBytes([headerOf(setting, colours, setting.plays), ...frames]),
      tail: Uint8Array.of(TRAILER),
    };
  }

  private accept({ order, globalEntries }: Image): void {
    this.order &&= order ?? this.order;
    this.globalEntries = Math.max(this.globalEntries, globalEntries);
  }

  /** With the global table, and with one of its own, as far as each can be had. */
  private imagesOf(job: Job, coding: Coding, global: ColourTable): Image[] {
    const { area, codes, colours, symbolBits = 8 } = coding;
    const marks = job.allocate(Uint8Array, 256).fill(0);
    job.thread.loops(codesLoops).markSymbols(codes, codes.length, marks);
    const used = colours.filter((_, symbol) => marks[symbol] === 1);
    const visible = [...new Set(used)].filter((colour) => colour !== 0);
    // Some viewers clear an area to a colour unless its frame, and the first, name a transparent entry.
    const namesClear = used.includes(0) || (this.setting.hasClearPixel && visible.length < 256);
    const imageWith = (entryOf: (colour: number) => number, table?: readonly number[]): Image[] => {
      const entries = visible.map(entryOf);
      const ownClear = table ? -1 : global.colours.findIndex((colour) => colour >>> 24 === 0);
      const transparent = !namesClear
        ? -1
        : this.setting.table && ownClear >= 0
          ? ownClear
          : lowestOutside(entries);
      const highest = Math.max(transparent, ...entries);
      const numbering: Numbering = {
        numbers: colours.map((colour) => (colour === 0 ? transparent : entryOf(colour))),
        bits: bitsFor(1 + Math.max(used.includes(0) ? transparent : 0, ...entries)),
        table,
      };
      if (numbering.bits > symbolBits) return [];
      return [
        {
          area,
          bytes: imageOf(job, area, codes, numbering),
          transparent,
          coding,
          globalEntries: table ? 0 : highest + 1,
        },
      ];
    };
    const isCovered = visible.every((colour) => global.entryOf(colour) >= 0);
    const placed = this.order;
    const order =
      placed && isCovered
        ? new ColourTable([...placed.colours, ...visible.filter((colour) => placed.entryOf(colour) < 0)])
        : global;
    const images = isCovered
      ? imageWith((colour) => order.entryOf(colour)).map((image) => ({ ...image, order }))
      : [];

    if (isCovered && (this.setting.table || visible.length > 128)) return images;
    const local = new ColourTable(namesClear ? [...visible, 0] : visible);
    return [...images, ...imageWith((colour) => local.entryOf(colour), local.colours)];
  }
}
