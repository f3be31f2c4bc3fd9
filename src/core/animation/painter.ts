/**
 * Reduces a clip's frames one after another. It remembers the colour that each pixel on the screen was drawn for, and
 * a pixel whose colour has not changed since is held as it is. So still areas cost nothing and cannot flicker.
 */
import { CLEAR, type Settings } from '../reduce/steps.js';
import { study as studyOf } from '../reduce/with-built-palette.js';
import type { Job } from '../runtime/job.js';
import { changeOf, union, type Rectangle } from './change.js';
import { ColourTable } from './colour-table.js';
import { lifeOf, weighBlocks } from './importance.js';
import { LocalPalettes } from './local-palettes.js';
import { mapForCopies, mapForDictionary, mapPlainly, type FrameWork } from './map-frame.js';
import type { Disposal, Screen } from './screen.js';
import type { Moment } from './timeline.js';
import * as pixelsLoops from './pixels.kernel.js';
import * as stillnessLoops from './stillness.kernel.js';

export interface Style {
  readonly settings: Settings;
  /** One for all frames. Without it they get local ones. */
  readonly palette: readonly number[] | undefined;
  /** Whether local palettes have a transparent entry. */
  readonly transparent: boolean;
  /** Whether a pixel can become transparent only by clearing the frame before, as in GIF. */
  readonly clears: boolean;
  readonly mapping: 'plain' | 'copies' | 'dictionary';
  /** The squared error that is worth one bit. */
  readonly thrift: number;
  /** Whether bytes matter more than time, and than keeping a frame of few colours exact. */
  readonly thorough: boolean;
  /** A colour that has changed by no more than this many levels is taken to be the same. */
  readonly waver: number;
  /** And so is a block whose mean squared drift, in levels and by its importance, is less than this. */
  readonly tolerance: number;
  readonly usualSpan: number;
}

/** GIF's codes for a frame, which hold if the one before is disposed of so. */
export interface Plan {
  readonly disposal: Disposal;
  readonly area: Rectangle;
  readonly codes: Int16Array;
  /** Of each symbol. The transparent one has 0. */
  readonly colours: readonly number[];
}

export interface Painted {
  readonly pixels: Int32Array;
  readonly palette: readonly number[];
  readonly plan?: Plan;
}

/** A palette is not changed while more than this share of the pixels to be drawn must come out as they were. */
const MOST_REDRAWN = 0.05;
/** A first frame that lasts for so many on average is a backdrop. */
const BACKDROP_LIFE = 2.5;
/** A local palette is stretched as for a dither of this share of the strength. */
const STRETCH = 0.65;

/** Whole frames, in the arena. */
interface Layers {
  readonly source: Int32Array;
  readonly shown: Int32Array;
  /** What is left of that to draw on. */
  readonly under: Int32Array;
  readonly drawnFor: Int32Array;
}

/** Lets go of each held pixel that has to be drawn again and whose colour the palette lacks. */
function release(held: Uint8Array, { shown, under }: Layers, palette: readonly number[]): void {
  const table = new ColourTable(palette);
  for (let at = 0; at < held.length; at++)
    if (shown[at] !== under[at] && held[at] !== 0 && table.entryOf(shown[at]) < 0) held[at] = 0;
}

export class Painter {
  private readonly drawnFor: Int32Array;
  private readonly palettes: LocalPalettes;
  /** Whether the screen shows the last frame as it was given. */
  private isExact = true;

  constructor(
    private readonly screen: Screen,
    private readonly style: Style,
  ) {
    this.drawnFor = new Int32Array(screen.shown.length);
    this.palettes = new LocalPalettes(style.settings, style.transparent ? [CLEAR] : []);
  }

  /** `window` has the frame and those that follow. The frame's area must take in `vanishing`. */
  async paint(job: Job, window: readonly Moment[], vanishing: Rectangle | undefined): Promise<Painted> {
    const { screen, style } = this;
    const { settings, thrift, mapping, thorough } = style;
    const { chooseByHold, countHeld } = job.thread.loops(pixelsLoops);
    const [source, shown, drawnFor] = [window[0].pixels, screen.shown, this.drawnFor].map((pixels) =>
      job.share(Int32Array, pixels),
    );
    const disposal = style.clears && !changeOf(job, source, shown, screen.size).covers ? 'clear' : 'leave';
    const under = disposal === 'leave' ? shown : job.share(Int32Array, screen.after(disposal));
    const layers = { source, shown, under, drawnFor };
    const exact = style.palette || thorough ? undefined : this.paintExactly(job, layers);
    this.isExact =
      exact !== undefined &&
      (this.isExact || changeOf(job, source, job.share(Int32Array, exact.pixels), screen.size).count === 0);
    if (exact) return exact;

    const study = await studyOf(job, { ...screen.size, pixels: source }, settings.space);
    const life = lifeOf(job, study.image, window, study.texture, style);
    const importance = weighBlocks(job, study.texture, life);
    const held = this.hold(job, layers, importance);
    const strength = settings.dither === 'none' ? 0 : (settings.strength ?? 1);
    const known = { settings, study, held, importance, thrift, strength };
    const palette = style.palette ?? (await this.localPalette(job, known, life, layers));
    if (under !== shown) release(held, layers, palette);
    const wanted = job.allocate(Int32Array, held.length);
    chooseByHold(held, shown, source, held.length, wanted);
    const work: FrameWork = { ...known, palette, wanted };

    let painted: Painted;
    const area = mapping === 'dictionary' && union(changeOf(job, wanted, under, screen.size).area, vanishing);
    if (area) {
      // A backdrop is most of its file, and worth the time.
      const isBackdrop =
        !screen.area && life.reduce((sum, value) => sum + value) > BACKDROP_LIFE * life.length;
      const ground = { area, under, drawnFor, thorough: thorough || isBackdrop };
      const { pixels, codes } = await mapForDictionary(job, work, ground);
      painted = { pixels, palette, plan: { disposal, area, codes, colours: palette } };
    } else if (mapping !== 'dictionary' && countHeld(held, held.length) < held.length)
      painted = { pixels: await (mapping === 'plain' ? mapPlainly : mapForCopies)(job, work), palette };
    else painted = { pixels: wanted.slice(), palette };
    chooseByHold(held, drawnFor, source, held.length, drawnFor);
    this.drawnFor.set(drawnFor);
    return painted;
  }

  /** Undefined unless the frame fits in one palette; or, on an exact screen, all that has changed does. */
  private paintExactly(job: Job, { source, shown, under, drawnFor }: Layers): Painted | undefined {
    const fits = (pixels: Int32Array, except: Int32Array | undefined): number[] | undefined => {
      const table = new ColourTable([CLEAR]);
      return table.gather(pixels, except, 256) ? table.colours : undefined;
    };
    if (this.style.settings.keep.length > 0 || !fits(source, this.isExact ? drawnFor : undefined))
      return undefined;
    const [held, pixels] = [job.allocate(Uint8Array, source.length), job.allocate(Int32Array, source.length)];
    const { width, height } = this.screen.size;
    job.thread
      .loops(stillnessLoops)
      .holdStill(source, drawnFor, width, height, 0, 0, job.allocate(Float32Array, 0), held);
    job.thread.loops(pixelsLoops).chooseByHold(held, shown, source, held.length, pixels);
    const colours = fits(pixels, under);
    if (!colours) return undefined;
    this.drawnFor.set(source);
    return { pixels: pixels.slice(), palette: this.palettes.latest ?? this.palettes.adopt(colours) };
  }

  private hold(job: Job, { source, drawnFor }: Layers, importance: Float32Array): Uint8Array {
    const { waver, tolerance } = this.style;
    const { width, height } = this.screen.size;
    const held = job.allocate(Uint8Array, source.length);
    if (!this.screen.area) return held.fill(0);
    job.thread
      .loops(stillnessLoops)
      .holdStill(source, drawnFor, width, height, waver, tolerance, importance, held);
    return held;
  }

  private async localPalette(
    job: Job,
    { study, held, importance, strength, thrift }: Omit<FrameWork, 'palette' | 'wanted'>,
    life: Float32Array,
    { source, shown, under }: Layers,
  ): Promise<readonly number[]> {
    const { palettes, screen } = this;
    const { keepFree, chooseByHold } = job.thread.loops(pixelsLoops);
    const pixels = job.allocate(Int32Array, held.length);
    let redrawn = 0;
    if (under !== shown) {
      chooseByHold(held, shown, under, held.length, pixels);
      redrawn = changeOf(job, pixels, under, screen.size).count;
    }
    const count = keepFree(held, source, held.length, pixels);
    if (palettes.latest && redrawn > MOST_REDRAWN * count) return palettes.latest;
    const drawn = { ...study, image: { ...study.image, pixels } };
    return palettes.choose(job, {
      study: drawn,
      count,
      life,
      importance,
      thrift,
      strength: STRETCH * strength,
    });
  }
}
