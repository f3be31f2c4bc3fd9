/**
 * The later passes over a mask, which run from the last axis to x. Before the pass along an axis, a cell holds the
 * flat index, over the later axes alone, of the nearest site that shares its other coordinates; or −1. So each cell of
 * a span offers one candidate, with a cost and with a key: that index, extended by the span's axis.
 */
import {
  min,
  quotient,
  toFloat,
  toInt,
  type Doubles,
  type int,
  type Ints,
} from '../../../../runtime/portable.js';
import { costCells, measureFrom } from '../../../cell-costs.kernel.js';
import { L2 } from '../../../gauge.kernel.js';
import { fillEnvelope, findEnvelope, greatestCost } from './envelope.kernel.js';
import { BLOCK, GUESS, NORM, OVERLAP, REST, SIGNED, WEIGHT, WINDOWS } from './plan.kernel.js';
import {
  fillKeys,
  isVacant,
  keepSites,
  listCandidates,
  runEnd,
  searchWindows,
  transpose,
} from './span.twin.js';

/** Above any cost but that of no site. */
const ANY_COST = 1.7e308;
/** After windows fail, this many spans go straight to the envelope. Both give the same labels. */
const SPANS_OF_REST = 16.0;

/** Repeats a periodic span's ends, and sets a cell with no candidate on each side. Its own cells start at `lead`. */
function padSpan(costs: Doubles, keys: Ints, side: int, lead: int): void {
  for (let place = 1; place < lead; place++) {
    costs[place] = costs[place + side];
    keys[place] = keys[place + side];
    costs[lead + side + place - 1] = costs[lead + place - 1];
    keys[lead + side + place - 1] = keys[lead + place - 1];
  }
  costs[0] = Infinity;
  costs[2 * lead + side - 1] = Infinity;
}

/**
 * Under L2 a span is much like the last, so far candidates are first left out. If no cell then costs more than they
 * do, none of them could have won.
 */
function labelFromSites(
  plan: Doubles,
  labels: Ints,
  at: int,
  side: int,
  own: int,
  costs: Doubles,
  keys: Ints,
  places: Ints,
  stack: Doubles,
): void {
  const lead = toInt(plan[OVERLAP]) + 1;
  let size = 0;
  for (let limit = plan[GUESS]; ; limit = ANY_COST) {
    const count = listCandidates(plan, costs, 1, 2 * lead + side - 1, lead, lead + side, limit, places, 0);
    size = findEnvelope(plan, costs, keys, places, count, toFloat(lead), toFloat(lead + side), stack);
    // Where most cells have a candidate of their own, there is little to leave out.
    const guessing = plan[NORM] === L2 && size > 0 && (limit < ANY_COST || 4 * size < side);
    const most = guessing ? greatestCost(plan, costs, stack, size) : ANY_COST;
    plan[GUESS] = guessing && 4 * size < side ? 1.5 * most + 8 * plan[WEIGHT] : ANY_COST;
    if (limit >= ANY_COST || most < 0.999 * limit) break;
  }
  if (size > 0) fillEnvelope(stack, places, size, labels, at - lead, at + side);
  keepSites(keys, lead, side, own * side, labels, at);
}

/** Lists the cell just beyond a run as a site. What it offered to its own run is put back afterwards. */
function listBorder(costs: Doubles, keys: Ints, place: int, key: int, places: Ints, count: int): int {
  costs[place] = 0;
  keys[place] = key;
  places[count] = place;
  return count + 1;
}

/**
 * Each run of one object has its own envelope. The cell just beyond it is a site, and nearer than anything past that
 * cell can offer; so the time does not depend on the number of objects.
 */
function labelFromBorders(
  plan: Doubles,
  labels: Ints,
  at: int,
  side: int,
  own: int,
  objects: Ints,
  objectsAt: int,
  costs: Doubles,
  keys: Ints,
  places: Ints,
  stack: Doubles,
): void {
  const overlap = toInt(plan[OVERLAP]);
  const lead = overlap + 1;
  for (let first = 0, end = 0; first < side; first = end) {
    const object = objects[objectsAt + first];
    end = runEnd(objects, objectsAt + first, objectsAt + side) - objectsAt;
    // Along a periodic axis the run may go on at the other end.
    let low = first;
    let high = end;
    while (low <= 0 && low > -overlap && objects[objectsAt + low - 1 + side] === object) low--;
    while (high >= side && high < side + overlap && objects[objectsAt + high - side] === object) high++;

    const before = lead + low - 1;
    const after = lead + high;
    const costBefore = costs[before];
    const costAfter = costs[after];
    const keyBefore = keys[before];
    const keyAfter = keys[after];
    let count = 0;
    if (low > -overlap)
      count = listBorder(costs, keys, before, own * side + (low > 0 ? low - 1 : low - 1 + side), places, 0);
    if (high < side + overlap) costs[after] = 0;
    count = listCandidates(plan, costs, before + 1, after, lead + first, lead + end, ANY_COST, places, count);
    if (high < side + overlap)
      count = listBorder(costs, keys, after, own * side + (high < side ? high : high - side), places, count);
    const size = findEnvelope(
      plan,
      costs,
      keys,
      places,
      count,
      toFloat(lead + first),
      toFloat(lead + end),
      stack,
    );
    if (size > 0) fillEnvelope(stack, places, size, labels, at - lead, at + side);
    costs[before] = costBefore;
    costs[after] = costAfter;
    keys[before] = keyBefore;
    keys[after] = keyAfter;
  }
}

/** `own` is the span's flat index over the later axes, from which the gauge measures. */
function labelSpan(
  plan: Doubles,
  gauge: Doubles,
  labels: Ints,
  at: int,
  side: int,
  own: int,
  objects: Ints,
  objectsAt: int,
  costs: Doubles,
  keys: Ints,
  places: Ints,
  stack: Doubles,
): void {
  const signed = plan[SIGNED] !== 0;
  if (!signed && isVacant(labels, at, at + side)) return;
  const lead = toInt(plan[OVERLAP]) + 1;
  costCells(gauge, labels, at, side, costs, lead);
  plan[REST] = plan[REST] - 1;
  if (plan[WINDOWS] !== 0 && plan[REST] < 0) {
    if (searchWindows(costs, side, toInt(plan[WEIGHT]), labels, at, stack)) return;
    plan[REST] = SPANS_OF_REST;
  }
  fillKeys(labels, at, side, keys, lead);
  padSpan(costs, keys, side, lead);
  if (signed) labelFromBorders(plan, labels, at, side, own, objects, objectsAt, costs, keys, places, stack);
  else labelFromSites(plan, labels, at, side, own, costs, keys, places, stack);
}

/** Labels the spans `first` to `end`. `copies` has room for a block of spans, and if signed for their objects too. */
export function sweepSpans(
  plan: Doubles,
  gauge: Doubles,
  labels: Ints,
  objects: Ints,
  stride: int,
  side: int,
  first: int,
  end: int,
  costs: Doubles,
  keys: Ints,
  places: Ints,
  stack: Doubles,
  copies: Ints,
): void {
  plan[GUESS] = ANY_COST;
  plan[REST] = 0;
  for (let span = first, count = 0; span < end; span += count) {
    const own = quotient(span, stride);
    const across = span - own * stride;
    const start = own * stride * side + across;
    count = min(BLOCK, min(end - span, stride - across));
    measureFrom(gauge, own);
    if (stride === 1) {
      labelSpan(plan, gauge, labels, start, side, own, objects, start, costs, keys, places, stack);
      continue;
    }
    transpose(labels, start, stride, copies, 0, side, side, count);
    if (plan[SIGNED] !== 0) transpose(objects, start, stride, copies, count * side, side, side, count);
    for (let k = 0; k < count; k++)
      labelSpan(
        plan,
        gauge,
        copies,
        k * side,
        side,
        own,
        copies,
        (count + k) * side,
        costs,
        keys,
        places,
        stack,
      );
    transpose(copies, 0, side, labels, start, stride, count, side);
  }
}
