/** The variants of jump flooding, and the passes that each makes. The GPU and its CPU twin follow the same plan. */

export interface Variant {
  /** `1+`: a pass of step 1 first, which spreads each site to cells of every parity. */
  readonly before: boolean;
  /** `+1`, `+2`: that many more passes at the end, of steps 2 and 1. */
  readonly after: number;
  /** `-half`: flood at half the resolution. */
  readonly half: boolean;
  /** `-slices`: in 3D, flood each z slice by itself from the sites' projections. */
  readonly slices: boolean;
}

export function parseVariant(name: string): Variant | undefined {
  const [, before, rest] = /^(1\+)?jfa((?:-half|-slices|\+[12])*)$/.exec(name) ?? [];
  const parts: string[] = rest?.match(/-half|-slices|\+/g) ?? [];
  if (rest === undefined || new Set(parts).size < parts.length) return undefined;
  return {
    before: before !== undefined,
    after: Number(/\d/.exec(rest)?.[0] ?? 0),
    half: parts.includes('-half'),
    slices: parts.includes('-slices'),
  };
}

/**
 * - `flood`: each cell takes the nearest of the sites known to it and to its neighbours `step` away.
 * - `shrink`: each block of two cells a side takes the nearest of its seeds.
 * - `expand`: each cell takes the nearest of the seeds that shared a block with its own block's site.
 */
export interface Pass {
  readonly kind: 'flood' | 'shrink' | 'expand';
  readonly step: number;
  /** The side, in cells, of the blocks that it writes: 1, or 2 at half resolution. */
  readonly scale: number;
}

/** `longest` is the longest side that is flooded along. */
export function planPasses({ before, after, half }: Variant, longest: number): Pass[] {
  const scale = half ? 2 : 1;
  const flood = (step: number, at: number): Pass => ({ kind: 'flood', step, scale: at });
  const halvings = Math.max(0, Math.ceil(Math.log2(longest / scale)));
  const main = [
    ...(before ? [1] : []),
    ...Array.from({ length: halvings }, (_, pass) => 2 ** (halvings - 1 - pass)),
  ].map((step) => flood(step, scale));
  const last = [2, 1].slice(2 - after).map((step) => flood(step, 1));
  return half
    ? [
        { kind: 'shrink', step: 0, scale },
        ...main,
        { kind: 'expand', step: 0, scale: 1 },
        flood(1, 1),
        ...last,
      ]
    : [...main, ...last];
}
