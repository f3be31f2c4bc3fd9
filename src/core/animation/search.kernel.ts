/**
 * Chooses a frame's LZW codes for their number and their error together. A string of the dictionary need only be
 * nearly right, and the transparent symbol has, at each pixel, the colour that is on the screen already.
 *
 * It is Viterbi's algorithm with a beam. A path is a string under way, with the error that its own choices have
 * diffused; where none goes on well, the cheapest also pays for a new code. After a short window the best path's codes are
 * settled, and the dictionary grows by them.
 */
import { NEIGHBOURS } from '../lossy/literals.kernel.js';
import { lesser, max, min } from '../runtime/portable.js';
import type { Bytes, Doubles, float, int, Ints, Shorts, Singles } from '../runtime/portable.js';
import { loadQuad, minus, plus, splat } from '../runtime/quad.twin.js';
import { storeQuad, times, total, type Quad } from '../runtime/quad.twin.js';
import { addString, CHILD, CODES, emptyTree, FIRST_ENTRY, NODE, PARENT } from './dictionary.kernel.js';
import { RESET, SIBLING, SYMBOL } from './dictionary.kernel.js';
import { FREE, LEFT, OWN, passDown, passedPart, PRICES, siteUnder, STEADY, WISH } from './wishes.kernel.js';

/** Room for the paths at one pixel, and for the longest window. */
export const PATHS = 64;
export const STEPS = 8192;
/** More settings: how many codes dearer than the best that began with it a path may be, and a new string's first symbol. */
export const SLACK = 11;
export const FIRST_SLACK = 12;
/** A new string is begun only where going on with the old ones costs this many codes. */
export const BREAK = 13;

const WINDOW = 32;
const NEVER = 1e30;

// The strip.
let width = 0;
let wishes!: Singles;
let kinds!: Bytes;
let nearest!: Bytes;
let underPoints!: Shorts;
let symbols!: Bytes;
// The palette.
let sites!: Singles;
let neighbours!: Ints;
let transparent = 0;
let settings!: Singles;
let tree!: Ints;
// Two sets of paths take turns. Each has a cost, an error, and as links its node and the step at which that began.
let costs!: Doubles;
let errors!: Singles;
let links!: Ints;
/** The links of the best path before each step, and then the settled path's steps. */
let trail!: Ints;
/** For each step, the least cost among the paths that began there. */
let floors!: Doubles;
let pathsEnd = 0;
let best = 0;
let bestCost = 0.0;

export function openFrame(
  rowLength: int,
  allWishes: Singles,
  allKinds: Bytes,
  nearestEntries: Bytes,
  pointsUnder: Shorts,
  chosen: Bytes,
): void {
  width = rowLength;
  wishes = allWishes;
  kinds = allKinds;
  nearest = nearestEntries;
  underPoints = pointsUnder;
  symbols = chosen;
}

/** `ownSites` is written to. */
export function openSymbols(ownSites: Singles, lists: Ints, clear: int, given: Singles, nodes: Ints): void {
  sites = ownSites;
  neighbours = lists;
  transparent = clear;
  settings = given;
  tree = nodes;
}

export function openBeam(
  pathCosts: Doubles,
  pathErrors: Singles,
  pathLinks: Ints,
  steps: Ints,
  lows: Doubles,
): void {
  costs = pathCosts;
  errors = pathErrors;
  links = pathLinks;
  trail = steps;
  floors = lows;
}

function keepPath(node: int, start: int, cost: float, error: Quad): void {
  let path = pathsEnd;
  // With no room left, only a new best is kept, in place of the last.
  if ((path & (2 * PATHS - 1)) < PATHS) pathsEnd++;
  else if (cost < bestCost) path--;
  else return;
  costs[path] = cost;
  links[2 * path] = node;
  links[2 * path + 1] = start;
  storeQuad(errors, 4 * path, error);
  if (cost < bestCost) {
    bestCost = cost;
    best = path;
  }
}

function lookUnder(at: int): void {
  if (transparent >= 0) storeQuad(sites, 4 * transparent, siteUnder(underPoints, at));
}

function wantedAt(at: int, errorOnLeft: Quad): Quad {
  const wish = loadQuad(wishes, WISH * at);
  return kinds[at] === FREE ? plus(wish, times(passedPart(errorOnLeft, settings), splat(7.0 / 16.0))) : wish;
}

/** Takes a path on to each string that is one symbol longer. */
function extend(path: int, at: int): void {
  const start = links[2 * path + 1];
  const before = costs[path];
  const kind = kinds[at];
  let child = tree[NODE * links[2 * path] + CHILD];
  if (kind >= OWN) {
    const own = kind === LEFT ? transparent : nearest[at];
    const other = kind === OWN ? own : transparent;
    for (; child !== 0; child = tree[NODE * child + SIBLING]) {
      const symbol = tree[NODE * child + SYMBOL];
      if (symbol === own || symbol === other) keepPath(child, start, before, splat(0));
    }
    return;
  }
  const wanted = wantedAt(at, loadQuad(errors, 4 * path));
  const prices = loadQuad(wishes, WISH * at + PRICES);
  const share = splat(kind === STEADY ? 0.0 : 1.0);
  const reach = 1.0 + settings[FIRST_SLACK];
  let limit = lesser(bestCost + reach, floors[STEPS + start] + settings[SLACK]);
  for (; child !== 0; child = tree[NODE * child + SIBLING]) {
    const error = minus(wanted, loadQuad(sites, 4 * tree[NODE * child + SYMBOL]));
    const cost = before + total(times(times(error, error), prices));
    if (cost >= limit) continue;
    keepPath(child, start, cost, times(error, share));
    floors[STEPS + start] = lesser(floors[STEPS + start], cost);
    limit = lesser(limit, cost + settings[SLACK]);
  }
}

/** Begins new strings, with each symbol that suits, or with `only` if that is not −1. */
function begin(at: int, step: int, before: float, errorOnLeft: Quad, only: int): void {
  const kind = kinds[at];
  if (kind >= OWN) {
    if (kind !== OWN && (only < 0 || only === transparent)) keepPath(transparent, step, before, splat(0));
    if (kind !== LEFT && (only < 0 || only === nearest[at])) keepPath(nearest[at], step, before, splat(0));
    return;
  }
  const wanted = wantedAt(at, errorOnLeft);
  const prices = loadQuad(wishes, WISH * at + PRICES);
  const share = splat(kind === STEADY ? 0.0 : 1.0);
  const list = NEIGHBOURS * nearest[at];
  let limit = NEVER;
  for (let rank = 0, last = -1; rank <= NEIGHBOURS; rank++) {
    const symbol = only >= 0 ? only : rank < NEIGHBOURS ? neighbours[list + rank] : transparent;
    if (symbol === last || symbol < 0) continue;
    last = symbol;
    const error = minus(wanted, loadQuad(sites, 4 * symbol));
    const cost = before + total(times(times(error, error), prices));
    if (cost >= limit) continue;
    keepPath(symbol, step, cost, times(error, share));
    limit = lesser(limit, cost + settings[FIRST_SLACK]);
  }
}

/** Searches from a pixel until a window is full and a second code has begun. Returns the steps that it took. */
function searchWindow(from: int, count: int, errorOnLeft: Quad, firstSymbol: int): int {
  const window = max(2, min(WINDOW, width - 1));
  let first = 0;
  pathsEnd = 0;
  bestCost = NEVER;
  lookUnder(from);
  begin(from, 0, 1.0, errorOnLeft, firstSymbol);
  let step = 1;
  for (; ; step++) {
    const leader = best;
    const lead = bestCost;
    const end = pathsEnd;
    trail[2 * step] = links[2 * leader];
    trail[2 * step + 1] = links[2 * leader + 1];
    if (from + step === count || (step >= window && links[2 * leader + 1] > 0)) break;

    for (let path = first; path < end; path++) {
      floors[links[2 * path + 1]] = NEVER;
      floors[STEPS + links[2 * path + 1]] = NEVER;
    }
    for (let path = first; path < end; path++)
      floors[links[2 * path + 1]] = lesser(floors[links[2 * path + 1]], costs[path]);
    pathsEnd = 2 * PATHS - first;
    bestCost = NEVER;
    lookUnder(from + step);
    extend(leader, from + step);
    for (let path = first; path < end; path++) {
      const start = links[2 * path + 1];
      const slack = start === step - 1 ? settings[FIRST_SLACK] : settings[SLACK];
      if (path !== leader && costs[path] <= floors[start] + slack) extend(path, from + step);
    }
    first = 2 * PATHS - first;
    if (bestCost > lead + settings[BREAK])
      begin(from + step, step, lead + 1.0, loadQuad(errors, 4 * leader), -1);
  }
  return step;
}

/** Writes a string's symbols, which end before `end`. */
function spell(code: int, end: int): void {
  let at = end - 1;
  let node = code;
  for (; node >= FIRST_ENTRY; node = tree[NODE * node + PARENT], at--)
    symbols[at] = tree[NODE * node + SYMBOL];
  symbols[at] = node;
}

/** Diffuses the errors of settled pixels. Returns the last one's. */
function diffuse(from: int, end: int, count: int, errorOnLeft: Quad): Quad {
  let error = errorOnLeft;
  for (let at = from, x = from % width; at < end; at++, x = x + 1 === width ? 0 : x + 1) {
    if (kinds[at] !== FREE) {
      error = splat(0);
      continue;
    }
    if (symbols[at] === transparent) lookUnder(at);
    error = minus(wantedAt(at, error), loadQuad(sites, 4 * symbols[at]));
    if (at + width < count) passDown(wishes, kinds, at + width, x, width, passedPart(error, settings));
  }
  return error;
}

/** Gives the strip's `count` pixels their symbols, and lists their codes. Returns how many there are. */
export function searchCodes(count: int, codes: Shorts): int {
  let written = 0;
  let next = FIRST_ENTRY;
  let firstSymbol = -1;
  let error = splat(0);
  emptyTree(tree);
  for (let from = 0; from < count;) {
    const steps = searchWindow(from, count, error, firstSymbol);
    let depth = 0;
    for (let step = steps; step > 0; step = trail[2 * step + 1], depth++) {
      trail[2 * STEPS + depth] = step;
      spell(trail[2 * step], from + step);
    }
    // The last string may go on, so it is searched again, from the symbol that it began with.
    const unsettled = from + steps === count ? 0 : 1;
    let end = from;
    while (depth > unsettled) {
      depth--;
      const code = trail[2 * trail[2 * STEPS + depth]];
      end = from + trail[2 * STEPS + depth];
      codes[written] = code;
      written++;
      if (end === count) break;
      firstSymbol = symbols[end];
      if (next < CODES) addString(tree, next, code, firstSymbol);
      next++;
      if (next > CODES) {
        codes[written] = RESET;
        written++;
        next = FIRST_ENTRY;
        emptyTree(tree);
        break;
      }
      // In a run, the entry just made is the one to use next.
      if (code === trail[2 * trail[2 * STEPS + depth - 1]]) break;
    }
    error = diffuse(from, end, count, error);
    from = end;
  }
  return written;
}
