/** The quick form of search.kernel.ts, with one path: a string goes on for as long as some entry suits well enough. */
import { NEIGHBOURS } from '../lossy/literals.kernel.js';
import type { Bytes, float, int, Ints, Shorts, Singles } from '../runtime/portable.js';
import { loadQuad, minus, plus, splat, storeQuad, times, total, type Quad } from '../runtime/quad.twin.js';
import { addString, CHILD, CODES, emptyTree, FIRST_ENTRY, NODE } from './dictionary.kernel.js';
import { RESET, SIBLING, SYMBOL } from './dictionary.kernel.js';
import { FREE, LEFT, OWN, passDown, passedPart, PRICES, siteUnder, WISH } from './wishes.kernel.js';

/** A string goes on if that costs no more codes than this, beyond the error of the best symbol. */
const WORTH = 0.3;
/** So many of the nearest entry's neighbours are tried. */
const TRIED = 8;

function costOf(wanted: Quad, prices: Quad, sites: Singles, symbol: int): float {
  const error = minus(wanted, loadQuad(sites, 4 * symbol));
  return total(times(times(error, error), prices));
}

/** Gives a strip's pixels their symbols, and lists their codes. Returns how many there are. `sites` is written to. */
export function followCodes(
  width: int,
  count: int,
  wishes: Singles,
  kinds: Bytes,
  nearest: Bytes,
  underPoints: Shorts,
  sites: Singles,
  neighbours: Ints,
  transparent: int,
  settings: Singles,
  tree: Ints,
  symbols: Bytes,
  codes: Shorts,
): int {
  let written = 0;
  let next = FIRST_ENTRY;
  let node = -1;
  let passed = splat(0);
  emptyTree(tree);
  for (let at = 0, x = 0; at < count; at++, x = x + 1 === width ? 0 : x + 1) {
    const kind = kinds[at];
    let child = node < 0 ? 0 : tree[NODE * node + CHILD];
    let longer = 0;
    let symbol = nearest[at];
    if (kind >= OWN) {
      const own = kind === LEFT ? transparent : symbol;
      symbol = kind === OWN ? own : transparent;
      for (; child !== 0; child = tree[NODE * child + SIBLING]) {
        const offered = tree[NODE * child + SYMBOL];
        if (offered === symbol || (offered === own && longer === 0)) longer = child;
      }
      if (longer !== 0) symbol = tree[NODE * longer + SYMBOL];
      passed = splat(0);
    } else {
      const wanted = plus(
        loadQuad(wishes, WISH * at),
        times(passed, splat(kind === FREE ? 7.0 / 16.0 : 0.0)),
      );
      const prices = loadQuad(wishes, WISH * at + PRICES);
      if (transparent >= 0) storeQuad(sites, 4 * transparent, siteUnder(underPoints, at));
      let least = costOf(wanted, prices, sites, symbol);
      let limit = least + WORTH;
      for (; child !== 0; child = tree[NODE * child + SIBLING]) {
        const cost = costOf(wanted, prices, sites, tree[NODE * child + SYMBOL]);
        if (cost >= limit) continue;
        limit = cost;
        longer = child;
      }
      // No symbol can be better by more than all the error.
      for (
        let rank = 1, list = NEIGHBOURS * symbol;
        rank <= TRIED && (longer === 0 || limit > WORTH);
        rank++
      ) {
        const other = rank < TRIED || transparent < 0 ? neighbours[list + rank] : transparent;
        const cost = costOf(wanted, prices, sites, other);
        if (cost >= least) continue;
        least = cost;
        symbol = other;
      }
      if (limit > least + WORTH) longer = 0;
      if (longer !== 0) symbol = tree[NODE * longer + SYMBOL];
      passed = kind === FREE ? passedPart(minus(wanted, loadQuad(sites, 4 * symbol)), settings) : splat(0);
      if (at + width < count) passDown(wishes, kinds, at + width, x, width, passed);
    }
    symbols[at] = symbol;
    if (longer === 0 && node >= 0) {
      codes[written] = node;
      written++;
      if (next < CODES) addString(tree, next, node, symbol);
      next++;
      if (next > CODES) {
        codes[written] = RESET;
        written++;
        next = FIRST_ENTRY;
        emptyTree(tree);
      }
    }
    node = longer !== 0 ? longer : symbol;
  }
  codes[written] = node;
  return written + 1;
}
