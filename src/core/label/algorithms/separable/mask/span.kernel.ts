/**
 * The later passes over a mask, which run from the last axis to x. Before the pass along an axis, a cell holds the
 * flat index, over the later axes alone, of the nearest site that shares its other coordinates; or −1. So each cell of
 * a span offers one candidate, with a cost and with a key: that index, extended by the span's axis.
 *
 * A span's cells lie in the scratch arrays from the place `lead` on.
 */
import {
  lesser,
  max,
  min,
  quotient,
  toInt,
  type Doubles,
  type float,
  type int,
  type Ints,
  type Singles,
} from '../../../../runtime/portable.js';
import { costCells, measureFrom } from '../../../cell-costs.kernel.js';
import { L2 } from '../../../gauge.kernel.js';
import { listCandidates, roughCosts, thinCandidates } from './candidates.twin.js';
import { fillEnvelope, fillPlateau, findEnvelope, greatestCost, labelShortSpan } from './envelope.kernel.js';
import {
  BLOCK,
  GUESS,
  NORM,
  OVERLAP,
  QUICK,
  REACH,
  REST,
  ROUGH_SCALE,
  SIGNED,
  WEIGHT,
  WINDOWS,
} from './plan.kernel.js';
import { extendKeys, isVacant, runEnd, searchWindows, transpose } from './span.twin.js';

/** Above any rough cost but that of no site. */
const ANY_COST = 3e38;
const SHORT_SPAN = 8;
const MAX_ROUGH_COST = 1e37;
/** After windows fail, this many spans go straight to the envelope. Both give the same labels. */
const SPANS_OF_REST = 16.0;

// The pass under way, and this thread's scratch arrays for it.
let plan!: Doubles;
let gauge!: Doubles;
let side: int = 0;
/** What each cell of the span holds, and its rough cost, with margins on both sides. */
let offers!: Ints;
let rough!: Singles;
/** The candidates: their rough costs, places, exact costs, keys, and the first cell that each wins. */
let listed!: Singles;
let places!: Ints;
let costs!: Doubles;
let keys!: Ints;
let starts!: Ints;
let plateaus!: Ints;
let lanes!: Ints;
/** Room for a block of spans, and if signed for their objects too. */
let copies!: Ints;

export function openPass(
  newPlan: Doubles,
  newGauge: Doubles,
  newSide: int,
  laneTable: Ints,
  block: Ints,
): void {
  plan = newPlan;
  gauge = newGauge;
  side = newSide;
  lanes = laneTable;
  copies = block;
}

/** Each array is as long as the span with its margins. */
export function lendScratch(
  forOffers: Ints,
  forPlaces: Ints,
  forKeys: Ints,
  forStarts: Ints,
  forPlateaus: Ints,
  forRough: Singles,
  forListed: Singles,
  forCosts: Doubles,
): void {
  offers = forOffers;
  places = forPlaces;
  keys = forKeys;
  starts = forStarts;
  plateaus = forPlateaus;
  rough = forRough;
  listed = forListed;
  costs = forCosts;
}

function copySpan(labels: Ints, at: int): void {
  const overlap = toInt(plan[OVERLAP]);
  const lead = REACH + overlap;
  if (plan[QUICK] !== 0) roughCosts(gauge, labels, at, side, offers, rough, lead);
  else {
    costCells(gauge, labels, at, side, costs, 0);
    for (let cell = 0; cell < side; cell++) {
      offers[lead + cell] = labels[at + cell];
      rough[lead + cell] =
        labels[at + cell] < 0 ? Infinity : lesser(MAX_ROUGH_COST, costs[cell] * plan[ROUGH_SCALE]);
    }
  }
  for (let place = REACH; place < lead; place++) {
    offers[place] = offers[place + side];
    rough[place] = rough[place + side];
    offers[place + overlap + side] = offers[place + overlap];
    rough[place + overlap + side] = rough[place + overlap];
  }
  // The margin before the span is never written, but whole vectors spill over the one after it.
  for (let place = lead + side + overlap; place < lead + side + overlap + 4; place++) {
    offers[place] = -1;
    rough[place] = Infinity;
  }
}

/**
 * Labels the cells at the places `first` to `end` from the candidates at `from` to `to`, leaving out those whose rough
 * cost is above `limit`. Returns the limit to try next, or −1 if this one may have left out a winner.
 */
function labelCells(labels: Ints, at: int, from: int, to: int, first: int, end: int, limit: float): float {
  const lead = REACH + toInt(plan[OVERLAP]);
  const squared = plan[NORM] === L2 ? 1 : 0;
  let count = listCandidates(plan, offers, rough, from, to, limit, lanes, places, listed, plateaus);
  if (count === 0) return limit < ANY_COST ? -1 : ANY_COST;
  // A round costs a tenth of what the envelope would, so they go on while each drops that share.
  for (let before = 2 * count; squared !== 0 && count > 8 && 10 * count < 9 * before;) {
    before = count;
    count = thinCandidates(plan[WEIGHT] * plan[ROUGH_SCALE], first, end, lanes, places, listed, count);
  }
  for (let candidate = 0; candidate < count; candidate++) keys[candidate] = offers[places[candidate]];
  costCells(gauge, keys, 0, count, costs, 0);
  extendKeys(keys, places, count, side, lead);
  const size = findEnvelope(plan, squared, places, costs, keys, starts, count, first, end);

  // Where many cells have a candidate of their own, there is little to leave out.
  const guessing = squared !== 0 && plan[SIGNED] === 0 && plateaus[0] === 0 && 8 * size < side;
  const most =
    guessing || limit < ANY_COST ? greatestCost(plan[WEIGHT], places, costs, starts, size) : Infinity;
  if (limit < ANY_COST && most * plan[ROUGH_SCALE] > 0.999 * limit) return -1;

  fillEnvelope(keys, starts, size, labels, at - lead, at + side);
  for (let plateau = 0, stretch = 0; plateau < plateaus[0]; plateau++) {
    const low = max(first, plateaus[2 * plateau + 1]);
    const high = min(end, plateaus[2 * plateau + 2]);
    if (low >= high) continue;
    costCells(gauge, offers, low, 1, costs, count);
    stretch = fillPlateau(
      plan,
      places,
      costs,
      keys,
      starts,
      stretch,
      low,
      high,
      costs[count],
      offers[low] * side - lead,
      labels,
      at - lead,
    );
  }
  return guessing ? lesser(ANY_COST, (1.5 * most + 8 * plan[WEIGHT]) * plan[ROUGH_SCALE]) : ANY_COST;
}

/**
 * Each run of one object has its own envelope. The cell just beyond it is a site, and nearer than anything past that
 * cell can offer; so the time does not depend on the number of objects.
 */
function labelRuns(labels: Ints, at: int, own: int, objects: Ints, objectsAt: int): void {
  const overlap = toInt(plan[OVERLAP]);
  const lead = REACH + overlap;
  for (let first = 0; first < side;) {
    const object = objects[objectsAt + first];
    const end = runEnd(objects, objectsAt + first, objectsAt + side) - objectsAt;
    // Along a periodic axis the run may go on at the other end.
    let low = first;
    let high = end;
    while (low <= 0 && low > -overlap && objects[objectsAt + low - 1 + side] === object) low--;
    while (high >= side && high < side + overlap && objects[objectsAt + high - side] === object) high++;
    const from = lead + (low > -overlap ? low - 1 : low);
    const to = lead + (high < side + overlap ? high + 1 : high);
    const lastOffer = offers[to - 1];
    const lastRough = rough[to - 1];
    if (from < lead + low) makeSite(from, own);
    if (to > lead + high) makeSite(to - 1, own);
    labelCells(labels, at, from, to, lead + first, lead + end, ANY_COST);
    offers[to - 1] = lastOffer;
    rough[to - 1] = lastRough;
    first = end;
  }
}

/** `own` is the span's flat index over the later axes, from which the gauge measures. */
function labelSpan(labels: Ints, at: int, own: int, objects: Ints, objectsAt: int): void {
  const signed = plan[SIGNED] !== 0;
  if (!signed && isVacant(labels, at, at + side)) return;
  if (!signed && side <= SHORT_SPAN) {
    costCells(gauge, labels, at, side, costs, 0);
    labelShortSpan(plan, costs, keys, side, labels, at);
    return;
  }
  copySpan(labels, at);
  plan[REST] = plan[REST] - 1;
  if (plan[WINDOWS] !== 0 && plan[REST] < 0) {
    if (searchWindows(offers, rough, side, plan[WEIGHT], toInt(plan[WINDOWS]), keys, starts, labels, at))
      return;
    plan[REST] = SPANS_OF_REST;
  }

  if (signed) {
    labelRuns(labels, at, own, objects, objectsAt);
    return;
  }
  const overlap = toInt(plan[OVERLAP]);
  const lead = REACH + overlap;
  // A span is much like the last, so far candidates are first left out. If no cell then costs more than they do,
  // none of them could have won.
  do {
    plan[GUESS] = labelCells(
      labels,
      at,
      REACH,
      lead + side + overlap,
      lead,
      lead + side,
      plan[GUESS] < 0 ? ANY_COST : plan[GUESS],
    );
  } while (plan[GUESS] < 0);
}

function makeSite(place: int, own: int): void {
  offers[place] = own;
  rough[place] = 0;
}

/** Labels the spans `first` to `end`. */
export function sweepSpans(labels: Ints, objects: Ints, stride: int, first: int, end: int): void {
  plan[GUESS] = ANY_COST;
  plan[REST] = 0;
  for (let span = first; span < end;) {
    const own = quotient(span, stride);
    const across = span - own * stride;
    const start = own * stride * side + across;
    const count = min(BLOCK, min(end - span, stride - across));
    span += count;
    measureFrom(gauge, own);
    if (stride === 1) {
      labelSpan(labels, start, own, objects, start);
      continue;
    }
    transpose(labels, start, stride, copies, 0, side, side, count);
    if (plan[SIGNED] !== 0) transpose(objects, start, stride, copies, count * side, side, side, count);
    for (let k = 0; k < count; k++) labelSpan(copies, k * side, own, copies, (count + k) * side);
    transpose(copies, 0, side, labels, start, stride, count, side);
  }
}
