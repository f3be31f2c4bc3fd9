/**
 * Chooses a row's indices as the cheapest path through it, where a step is one of deflate's: a literal, or a copy
 * from an earlier place. A step costs its bits and its error together, so a copy need only be nearly right.
 *
 * It is Viterbi's algorithm with a beam. A node is the best path that ends a step before some pixel; a copy is one
 * that is under way, and goes on a pixel at a time. Each carries the error that its own choices have diffused.
 */
import { distanceSymbol, lengthSymbol, MAX_MATCH, MIN_MATCH, SYMBOLS } from '../coding/alphabet.kernel.js';
import { BIT } from '../coding/prices.kernel.js';
import {
  min,
  toFloat,
  type Bytes,
  type Doubles,
  type float,
  type int,
  type Ints,
  type Singles,
} from '../runtime/portable.js';
import { loadQuad, minus, plus, splat, storeQuad, times, total, type Quad } from '../runtime/quad.twin.js';
import { bestLiteral } from './literals.kernel.js';
import { offerChosen, offerRepeats, rememberChosen } from './offers.kernel.js';
import { TARGET, UPTAKE, WEIGHT, WISH } from './row.kernel.js';

/** A path's facts: where its last step starts, how far back that copies from (0 for a literal), and its last index. */
const START = 0;
const DISTANCE = 1;
const INDEX = 2;
export const FACTS = 4;

/** Paths are numbered: first the copies under way, and then the node before each pixel. */
export const NODES = 16;
export const MOST_OFFERS = 64;

/** A copy that is this much dearer than the node beside it is dropped: it could as well start again from there. */
const SLACK = 12 * BIT;
/** And a new copy is not begun if it is this much dearer, with a literal taken to cost about so much. */
const OPENING_SLACK = 4 * BIT;
const LITERAL = 8 * BIT;
/** So many pixels at each end of a steady run are searched. Those between are passed over. */
const RUN_ENDS = 5;
const COASTING = 2 * BIT;
const NEVER = 1e30;

// The strip.
let width = 0;
let pixels!: Ints;
let nearest!: Bytes;
let indices!: Bytes;
let history!: Ints;
// The palette.
let sites!: Singles;
let neighbours!: Ints;
let tables!: Singles;
let prices!: Ints;
// The row, and its paths.
let row = 0;
let wishes!: Singles;
let steady!: Bytes;
let costs!: Doubles;
let errors!: Singles;
let facts!: Ints;
let offers!: Ints;
let work!: Singles;
let copies = 0;
let beam = 0;

export function openStrip(across: int, colours: Ints, entries: Bytes, chosen: Bytes, places: Ints): void {
  width = across;
  pixels = colours;
  nearest = entries;
  indices = chosen;
  history = places;
}

export function openPalette(points: Singles, lists: Ints, literals: Singles, symbols: Ints): void {
  sites = points;
  neighbours = lists;
  tables = literals;
  prices = symbols;
}

export function openPaths(
  pathCosts: Doubles,
  pathErrors: Singles,
  pathFacts: Ints,
  list: Ints,
  room: Singles,
): void {
  costs = pathCosts;
  errors = pathErrors;
  facts = pathFacts;
  offers = list;
  work = room;
}

function wantedAt(x: int, left: Quad): Quad {
  return plus(loadQuad(wishes, WISH * x + TARGET), times(loadQuad(wishes, WISH * x + UPTAKE), left));
}

function errorAt(x: int, left: Quad, index: int): Quad {
  return minus(wantedAt(x, left), loadQuad(sites, 4 * index));
}

function weighed(x: int, error: Quad): Quad {
  return times(times(error, error), loadQuad(wishes, WISH * x + WEIGHT));
}

function setPath(path: int, cost: float, error: Quad, start: int, distance: int, index: int): void {
  costs[path] = cost;
  storeQuad(errors, 4 * path, error);
  facts[FACTS * path + START] = start;
  facts[FACTS * path + DISTANCE] = distance;
  facts[FACTS * path + INDEX] = index;
}

/** Makes a copy that has reached `end` the node there, if ending it is the cheapest way. */
function offerEnd(cost: float, error: Quad, start: int, end: int, distance: int, index: int): void {
  const whole = cost + toFloat(prices[SYMBOLS + min(end - start, MAX_MATCH - 1)]);
  if (whole < costs[NODES + end]) setPath(NODES + end, whole, error, start, distance, index);
}

/**
 * What a copy writes at a pixel, or −1 if it cannot go on. This row is not chosen yet, so a copy from within it must
 * be of the very same pixel, and is priced as if that had its nearest entry.
 */
function copiedIndex(x: int, distance: int, last: int): int {
  if (distance === 1) return last;
  const from = row + x - distance;
  if (from < row) return indices[from];
  return pixels[from] === pixels[row + x] ? nearest[from] : -1;
}

function extendCopies(x: int): void {
  const bound = costs[NODES + x] + toFloat(2 * SLACK);
  let kept = 0;
  for (let copy = 0; copy < copies; copy++) {
    const start = facts[FACTS * copy + START];
    const distance = facts[FACTS * copy + DISTANCE];
    const index = copiedIndex(x, distance, facts[FACTS * copy + INDEX]);
    if (index < 0 || costs[copy] > bound - toFloat(SLACK)) continue;
    const error = errorAt(x, loadQuad(errors, 4 * copy), index);
    const cost = costs[copy] + total(weighed(x, error));
    setPath(kept++, cost, error, start, distance, index);
    offerEnd(cost, error, start, x + 1, distance, index);
  }
  copies = kept;
}

function tryLiteral(x: int): void {
  if (costs[NODES + x + 1] < costs[NODES + x] + toFloat(3 * BIT)) return;
  const wanted = wantedAt(x, loadQuad(errors, 4 * (NODES + x)));
  storeQuad(work, 0, wanted);
  storeQuad(work, 4, loadQuad(wishes, WISH * x + WEIGHT));
  const index = bestLiteral(work, nearest[row + x], neighbours, tables);
  const error = minus(wanted, loadQuad(sites, 4 * index));
  const cost = costs[NODES + x] + total(weighed(x, error)) + toFloat(prices[index]);
  if (cost < costs[NODES + x + 1]) setPath(NODES + x + 1, cost, error, x, 0, index);
}

/** The copy that a new one would replace: that of its distance, or else a free place, or else the dearest. */
function rivalOf(distance: int, index: int): int {
  let dearest = 0;
  for (let copy = 0; copy < copies; copy++) {
    if (facts[FACTS * copy + DISTANCE] === distance && facts[FACTS * copy + INDEX] === index) return copy;
    if (costs[copy] > costs[dearest]) dearest = copy;
  }
  return copies < beam ? copies : dearest;
}

/** Starts copies at a node, each by its first three pixels at once. */
function startCopies(start: int, count: int): void {
  const node = NODES + start;
  const end = start + MIN_MATCH;
  const left = loadQuad(errors, 4 * node);
  const last = facts[FACTS * node + INDEX];
  for (let offer = 0; offer < count; offer++) {
    const bound =
      Math.min(costs[NODES + end], costs[NODES + end - 1] + toFloat(LITERAL)) + toFloat(OPENING_SLACK);
    const distance = offers[offer];
    // A row in the file is one byte longer than it is here.
    const paid = costs[node] + toFloat(prices[distanceSymbol(distance > start ? distance + 1 : distance)]);
    const first = copiedIndex(start, distance, last);
    if (first < 0) continue;
    const one = errorAt(start, left, first);
    if (paid + total(weighed(start, one)) > bound) continue;
    const second = copiedIndex(start + 1, distance, last);
    const third = copiedIndex(start + 2, distance, last);
    if ((second | third) < 0) continue;
    const two = errorAt(start + 1, one, second);
    const three = errorAt(start + 2, two, third);
    const cost =
      paid + total(plus(plus(weighed(start, one), weighed(start + 1, two)), weighed(start + 2, three)));
    if (cost > bound) continue;
    offerEnd(cost, three, start, end, distance, third);
    const rival = rivalOf(distance, third);
    if (rival === copies) copies++;
    else if (costs[rival] <= cost) continue;
    setPath(rival, cost, three, start, distance, third);
  }
}

/** Whether a copy takes a pixel, and the two before, nearly for nothing. Another can then wait until it breaks. */
function isCoasting(x: int): boolean {
  const node = NODES + x + 1;
  return costs[node] < costs[node - MIN_MATCH] + toFloat(COASTING) && facts[FACTS * node + START] < x - 2;
}

function gatherOffers(x: int, depth: int, usedAbove: int): int {
  const at = row + x;
  let count = 0;
  if (x > 0) offers[count++] = 1;
  if (row > 0 && width > 2 && 2 * width < 32000) {
    offers[count++] = width;
    if (x + 1 < width) offers[count++] = width - 1;
    if (x > 0) offers[count++] = width + 1;
    if (row > width && depth > 1) offers[count++] = 2 * width;
    if (usedAbove > width + 1) offers[count++] = usedAbove;
  }
  count = offerChosen(nearest, at, depth, history, offers, count);
  return x + 6 <= width ? offerRepeats(nearest, at, (depth + 1) >> 1, history, offers, count) : count;
}

/** Takes the copies across the inside of a steady run, from `x` to `end`: those that give it its one index. */
function crossRun(x: int, end: int): void {
  const index = nearest[row + x];
  let kept = 0;
  costs[NODES + end] = NEVER;
  for (let copy = 0; copy < copies; copy++) {
    const start = facts[FACTS * copy + START];
    const distance = facts[FACTS * copy + DISTANCE];
    let reach = distance === 1 && facts[FACTS * copy + INDEX] === index ? end : x;
    while (reach < end && copiedIndex(reach, distance, -1) === index) reach++;
    if (reach < end) continue;
    offerEnd(costs[copy], splat(0), start, end, distance, index);
    setPath(kept++, costs[copy], splat(0), start, distance, index);
  }
  // A run can always be started here, with a literal if need be.
  const literal = facts[FACTS * (NODES + x) + INDEX] === index ? 0 : prices[index];
  const cost = costs[NODES + x] + toFloat(literal + prices[distanceSymbol(1)]);
  offerEnd(cost, splat(0), x, end, 1, index);
  if (kept < beam) setPath(kept++, cost, splat(0), x, 1, index);
  copies = kept;
}

/** Writes the indices of the path that ends the row, counts its symbols, and notes each pixel's distance. */
function writePath(counts: Ints, distances: Ints): void {
  // The steps are found from the last, and must be written from the first.
  for (let end = width; end > 0; end = facts[FACTS * (NODES + end) + START])
    distances[facts[FACTS * (NODES + end) + START]] = end;
  for (let x = 0; x < width;) {
    const end = distances[x];
    const distance = facts[FACTS * (NODES + end) + DISTANCE];
    const index = facts[FACTS * (NODES + end) + INDEX];
    if (distance === 0) counts[index] += 1;
    else if (end - x < width) {
      counts[lengthSymbol(min(MAX_MATCH, end - x))] += 1;
      counts[distanceSymbol(distance > x ? distance + 1 : distance)] += 1;
    }
    for (; x < end; x++) {
      indices[row + x] = distance > 1 ? indices[row + x - distance] : index;
      distances[x] = distance;
    }
  }
}

/**
 * Chooses the indices of the strip's row `y`, keeping `width` copies under way and trying `depth` places of a hash
 * chain. `distances` has those that the row above copied from, and gets this row's.
 */
export function chooseRow(
  y: int,
  rowWishes: Singles,
  rowSteady: Bytes,
  beamWidth: int,
  depth: int,
  counts: Ints,
  distances: Ints,
): void {
  row = y * width;
  wishes = rowWishes;
  steady = rowSteady;
  beam = beamWidth;
  copies = 0;
  setPath(NODES, 0, splat(0), 0, 0, 0);
  // No copy starts before `open`. The steady run that `x` is in ends at `runEnd`.
  for (let x = 0, open = 0, runEnd = 0; x < width; x++) {
    if (
      x >= runEnd &&
      steady[x] !== 0 &&
      x >= RUN_ENDS &&
      steady[x - RUN_ENDS + 1] !== 0 &&
      nearest[row + x - RUN_ENDS + 1] === nearest[row + x]
    ) {
      for (runEnd = x; runEnd < width && steady[runEnd] !== 0 && nearest[row + runEnd] === nearest[row + x];)
        runEnd++;
      const end = runEnd === width ? width : runEnd - RUN_ENDS;
      if (end - x >= MIN_MATCH) {
        crossRun(x, end);
        x = open = end;
        if (x === width) break;
      }
    }
    costs[NODES + x + 1] = NEVER;
    extendCopies(x);
    const start = x + 1 - MIN_MATCH;
    if (start >= open && !isCoasting(x)) startCopies(start, gatherOffers(start, depth, distances[start]));
    tryLiteral(x);
  }
  writePath(counts, distances);
  rememberChosen(indices, row, row + width, history);
}
