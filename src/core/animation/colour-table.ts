const SLOT_BITS = 11;
const MASK = (1 << SLOT_BITS) - 1;

/** Up to 257 distinct colours, numbered as they came: a hash table that is several times as quick as a `Map`. */
export class ColourTable {
  readonly colours: number[] = [];
  private readonly keys = new Int32Array(MASK + 1);
  private readonly entries = new Int16Array(MASK + 1).fill(-1);

  /** A colour that comes twice keeps its first number. */
  constructor(colours: readonly number[] = []) {
    for (const colour of colours) this.append(colour);
  }

  /** −1 if it is absent. */
  entryOf(colour: number): number {
    return this.entries[this.slotOf(colour)];
  }

  append(colour: number): void {
    const slot = this.slotOf(colour);
    if (this.entries[slot] < 0) [this.keys[slot], this.entries[slot]] = [colour, this.colours.length];
    this.colours.push(colour);
  }

  /** Adds the colours of the pixels that differ from `except`. False, and left unfinished, if there are over `most`. */
  gather(pixels: Int32Array, except: Int32Array | undefined, most: number): boolean {
    let last = 0;
    for (let at = 0, any = false; at < pixels.length; at++) {
      const colour = pixels[at];
      if ((colour === last && any) || (except && colour === except[at])) continue;
      last = colour;
      any = true;
      if (this.entryOf(colour) >= 0) continue;
      if (this.colours.length >= most) return false;
      this.append(colour);
    }
    return true;
  }

  /** Gives each pixel its number, or `otherwise`. False if any had none. */
  index(pixels: Int32Array, otherwise: number, indices: Uint8Array): boolean {
    let complete = true;
    for (let at = 0, entry = 0; at < pixels.length; at++) {
      if (at === 0 || pixels[at] !== pixels[at - 1]) entry = this.entryOf(pixels[at]);
      if (entry < 0) complete = false;
      indices[at] = entry < 0 ? otherwise : entry;
    }
    return complete;
  }

  private slotOf(colour: number): number {
    let slot = Math.imul(colour, 0x9e3779b1) >>> (32 - SLOT_BITS);
    while (this.entries[slot] >= 0 && this.keys[slot] !== colour) slot = (slot + 1) & MASK;
    return slot;
  }
}
