/** One palette for many images, built without holding more than one of them at a time. */
import { alphaOf, packedPixels, type Image } from '../image.js';
import { distinctColours } from '../palette/distinct.js';

const PATCH = 32;
/** All the images together give about this many patches. */
const PATCHES = 4096;

/** A stand-in for a set of images: patches of each, one under another. */
export class Mosaic {
  private readonly patches: Int32Array[] = [];
  /** Every colour so far, until there are more than a palette holds. */
  private colours: Set<number> | undefined = new Set();
  private hasClearPixel = false;

  constructor(private readonly images: number) {}

  add(image: Image): void {
    const { width, height } = image;
    const pixels = packedPixels(image);
    this.hasClearPixel ||= pixels.some((colour) => alphaOf(colour) === 0);
    const own = this.colours && distinctColours(pixels, 256);
    this.colours = own && new Set([...(this.colours ?? []), ...own]);
    if (this.colours && this.colours.size > 1024) this.colours = undefined;

    const across = Math.ceil(width / PATCH);
    const total = across * Math.ceil(height / PATCH);
    const taken = Math.min(total, Math.ceil(PATCHES / this.images));
    for (let index = 0; index < taken; index++) {
      // The golden ratio keeps the patches of a large image from falling into columns.
      const patch = Math.floor(((index + (taken < total ? (index * 0.618034) % 1 : 0)) * total) / taken);
      const left = (patch % across) * PATCH;
      const top = Math.floor(patch / across) * PATCH;
      this.patches.push(
        new Int32Array(PATCH * PATCH).map(
          (_, at) =>
            pixels[((top + Math.floor(at / PATCH)) % height) * width + ((left + (at % PATCH)) % width)],
        ),
      );
    }
  }

  /** Undefined if nothing was added. Colours that the patches may have missed, but that must not be, follow them. */
  toImage(): Image | undefined {
    if (this.patches.length === 0) return undefined;
    const rare = [...(this.colours ?? []), ...(this.hasClearPixel ? [0] : [])];
    const pixels = new Int32Array(
      this.patches.length * PATCH * PATCH + Math.ceil(rare.length / PATCH) * PATCH,
    ).fill(rare[0]);
    this.patches.forEach((patch, index) => pixels.set(patch, index * patch.length));
    pixels.set(rare, this.patches.length * PATCH * PATCH);
    return { width: PATCH, height: pixels.length / PATCH, data: new Uint8Array(pixels.buffer) };
  }
}
