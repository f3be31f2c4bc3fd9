/** The cheapest way through a block by literals and matches, at given prices: a shortest path, found backwards. */
import {
  DISTANCE_SYMBOLS,
  distanceExtraBits,
  distanceOf,
  distanceSymbol,
  END_OF_BLOCK,
  lengthExtraBits,
  lengthOf,
  lengthSymbol,
  MAIN_SYMBOLS,
  MAX_MATCH,
  MIN_MATCH,
  packStep,
  type SymbolCounts,
} from './alphabet.js';

/** Prices are in sixteenths of a bit. */
const BIT = 16;
/** A match longer than this is tried whole or not at all, which keeps flat areas linear in time. */
const SHORTENED_UP_TO = 16;

function pricesOf(counts: Uint32Array): Int32Array {
  let total = 1;
  for (let symbol = 0; symbol < counts.length; symbol++) total += counts[symbol];
  const prices = new Int32Array(counts.length);
  for (let symbol = 0; symbol < counts.length; symbol++) {
    prices[symbol] = BIT * Math.min(14, Math.max(1, Math.log2((total + 8) / (counts[symbol] + 0.5))));
  }
  return prices;
}

/** Counts to start from when there is no block before: the bytes as they are, and a fair share of short matches. */
export function guessCounts(block: Uint8Array): SymbolCounts {
  const main = new Uint32Array(MAIN_SYMBOLS);
  for (let at = 0; at < block.length; at++) main[block[at]]++;
  for (let symbol = END_OF_BLOCK + 1; symbol < MAIN_SYMBOLS; symbol++)
    main[symbol] = block.length / 4 / (symbol - END_OF_BLOCK) ** 2;
  return { main, distances: new Uint32Array(DISTANCE_SYMBOLS).fill(8) };
}

export class Parser {
  /** The best step from each position. */
  readonly steps: Int32Array;
  private readonly toEnd: Int32Array;
  private readonly lengthPrices = new Int32Array(MAX_MATCH + 1);

  constructor(maxBlock: number) {
    this.steps = new Int32Array(maxBlock);
    this.toEnd = new Int32Array(maxBlock + 1);
  }

  /** Prices the symbols by `expected`, fills `steps`, and returns the counts that the parse really has. */
  parse(block: Uint8Array, matches: Int32Array, written: number, expected: SymbolCounts): SymbolCounts {
    const { steps, toEnd, lengthPrices } = this;
    const mainPrices = pricesOf(expected.main);
    const distancePrices = pricesOf(expected.distances);
    for (let length = MIN_MATCH; length <= MAX_MATCH; length++) {
      lengthPrices[length] = mainPrices[lengthSymbol(length)] + BIT * lengthExtraBits(length);
    }

    toEnd[block.length] = 0;
    for (let at = block.length - 1, next = written - 1; at >= 0; at--, next--) {
      let cheapest = mainPrices[block[at]] + toEnd[at + 1];
      let step = 1;
      for (; matches[next] !== 0; next--) {
        const distance = distanceOf(matches[next]);
        const distancePrice = distancePrices[distanceSymbol(distance)] + BIT * distanceExtraBits(distance);
        // Lengths that a nearer match also offers are left to that one.
        const shortest = Math.max(MIN_MATCH, lengthOf(matches[next - 1]) + 1);
        for (
          let length = lengthOf(matches[next]);
          length >= shortest;
          length = Math.min(length - 1, SHORTENED_UP_TO)
        ) {
          const price = distancePrice + lengthPrices[length] + toEnd[at + length];
          if (price < cheapest) {
            cheapest = price;
            step = packStep(length, distance);
          }
        }
      }
      toEnd[at] = cheapest;
      steps[at] = step;
    }
    return this.count(block);
  }

  private count(block: Uint8Array): SymbolCounts {
    const { steps } = this;
    const main = new Uint32Array(MAIN_SYMBOLS);
    const distances = new Uint32Array(DISTANCE_SYMBOLS);
    main[END_OF_BLOCK] = 1;
    for (let at = 0; at < block.length; at += lengthOf(steps[at])) {
      if (steps[at] === 1) {
        main[block[at]]++;
      } else {
        main[lengthSymbol(lengthOf(steps[at]))]++;
        distances[distanceSymbol(distanceOf(steps[at]))]++;
      }
    }
    return { main, distances };
  }
}
