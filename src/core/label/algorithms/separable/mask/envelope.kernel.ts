/**
 * The lower envelope of a span's candidates (Meijster, Roerdink and Hesselink, 2000), in time linear in their number.
 * A candidate is a place along the span, a cost and a key, in three arrays; they become the stack.
 *
 * Invariant: the stack holds, in order, the candidates so far that win a cell, each with the first that it wins. Where
 * two cross is worked out from their difference alone, so nothing cancels: with whole weights it is exact, and
 * otherwise right to a few roundings of the costs. A tie goes to the lower key.
 */
import {
  abs,
  greater,
  lesser,
  max,
  min,
  toFloat,
  wholeToInt,
  type Doubles,
  type float,
  type int,
  type Ints,
} from '../../../../runtime/portable.js';
import { L1, L2 } from '../../../gauge.kernel.js';
import { NORM, OVERLAP, TIE_FLOOR, TIE_SHARE, WEIGHT } from './plan.kernel.js';
import { fillRamp, fillRun } from './span.twin.js';

/** The margin by which a cost counts as higher than it is, or as lower if its key is. */
function tieBreak(margin: float, key: int, rivalKey: int): float {
  return margin * toFloat(((key - rivalKey) >> 31) | 1);
}

/** How far past the earlier candidate the later one takes over, under L1 or L∞. */
function flatCrossing(plan: Doubles, earlier: float, later: float, tie: float, apart: float): float {
  const weight = plan[WEIGHT];
  // Under L∞ a tie stays with the earlier one. Under L1, beyond both their difference is constant.
  if (plan[NORM] !== L1)
    return earlier <= later
      ? greater(later / weight, apart / 2)
      : lesser(apart - earlier / weight, apart / 2);
  const crossing = (later + tie - earlier + weight * apart) / (2 * weight);
  return crossing < 0 ? -Infinity : crossing >= apart ? Infinity : crossing;
}

/** Over the cells `from` to `to`, for at least one candidate. Returns the number of stretches. */
export function findEnvelope(
  plan: Doubles,
  squared: int,
  places: Ints,
  costs: Doubles,
  keys: Ints,
  starts: Ints,
  count: int,
  from: int,
  to: int,
): int {
  const weight = plan[WEIGHT];
  const tieFloor = plan[TIE_FLOOR];
  const tieShare = plan[TIE_SHARE];
  let top = 0;
  starts[0] = from;
  for (let candidate = 1; candidate < count; candidate++) {
    const place = places[candidate];
    const cost = costs[candidate];
    const key = keys[candidate];
    let start = from;
    do {
      const rival = places[top];
      const apart = toFloat(place - rival);
      const tie = tieBreak(tieFloor + tieShare * cost, key, keys[top]);
      // The newcomer wins x cells past its rival if lag < gain·x.
      let gain = weight * apart;
      let lag = cost + tie - costs[top] + gain * apart;
      gain += gain;
      if (squared === 0) {
        lag = flatCrossing(plan, costs[top], cost, tie, apart);
        gain = 1;
      }
      if (lag >= gain * toFloat(starts[top] - rival)) {
        start = rival + 1 + wholeToInt(Math.floor(lesser(lag / gain, toFloat(to))));
        break;
      }
      top--;
    } while (top >= 0);
    if (start >= to) continue;
    top++;
    places[top] = place;
    costs[top] = cost;
    keys[top] = key;
    starts[top] = start;
  }
  starts[top + 1] = to;
  return top + 1;
}

/** Under L2, the greatest cost of a cell. A stretch costs most at one of its ends. */
export function greatestCost(weight: float, places: Ints, costs: Doubles, starts: Ints, size: int): float {
  let most: float = 0;
  for (let stretch = 0; stretch < size; stretch++) {
    const gap = toFloat(max(places[stretch] - starts[stretch], starts[stretch + 1] - 1 - places[stretch]));
    most = greater(most, costs[stretch] + weight * gap * gap);
  }
  return most;
}

/** Writes each stretch's key to its cells, at `labels[shift + place]`. It may spill over those after it, up to `end`. */
export function fillEnvelope(keys: Ints, starts: Ints, size: int, labels: Ints, shift: int, end: int): void {
  let stretch = 0;
  do {
    fillRun(labels, shift + starts[stretch], shift + starts[stretch + 1], end, keys[stretch]);
    stretch++;
  } while (stretch < size);
}

/** How many cells from its own place a stretch's candidate still beats a cost; −1 if nowhere. */
function reachAgainst(plan: Doubles, ownCost: float, cost: float, tie: float): float {
  if (cost + tie <= ownCost) return -1;
  const lead = (cost + tie - ownCost) / plan[WEIGHT];
  return Math.floor(plan[NORM] === L2 ? Math.sqrt(lead) : plan[NORM] === L1 ? lead : cost / plan[WEIGHT]);
}

/**
 * A plateau is a run of cells whose candidates all cost the same, and so can win only their own cells. They were left
 * out of the envelope; this gives them those cells. Their keys are `firstKey` plus the place. It starts from the
 * stretch `stretch`, and returns the last that it looked at.
 */
export function fillPlateau(
  plan: Doubles,
  places: Ints,
  costs: Doubles,
  keys: Ints,
  starts: Ints,
  stretch: int,
  from: int,
  to: int,
  cost: float,
  firstKey: int,
  labels: Ints,
  shift: int,
): int {
  while (starts[stretch + 1] <= from) stretch++;
  for (let first = from; first < to; stretch++) {
    const end = min(to, starts[stretch + 1]);
    const tie = tieBreak(plan[TIE_FLOOR] + plan[TIE_SHARE] * cost, firstKey + first, keys[stretch]);
    const reach = wholeToInt(lesser(reachAgainst(plan, costs[stretch], cost, tie), toFloat(1 << 30)));
    fillRamp(labels, shift + first, shift + min(end, places[stretch] - reach), firstKey - shift);
    fillRamp(labels, shift + max(first, places[stretch] + reach + 1), shift + end, firstKey - shift);
    first = end;
  }
  return stretch - 1;
}

/** A span of a few cells is not worth an envelope: each cell tries every candidate. `costs` are those of its labels. */
export function labelShortSpan(
  plan: Doubles,
  costs: Doubles,
  keys: Ints,
  side: int,
  labels: Ints,
  at: int,
): void {
  const norm = plan[NORM];
  const weight = plan[WEIGHT];
  const wrap = plan[OVERLAP] > 0 ? side : 2 * side;
  for (let place = 0; place < side; place++) keys[place] = labels[at + place] * side + place;
  for (let cell = 0; cell < side; cell++) {
    let least: float = Infinity;
    let winner = -1;
    for (let place = 0; place < side; place++) {
      const gap = toFloat(min(abs(place - cell), wrap - abs(place - cell)));
      const cost =
        norm === L2
          ? costs[place] + weight * gap * gap
          : norm === L1
            ? costs[place] + weight * gap
            : greater(costs[place], weight * gap);
      if (cost + tieBreak(plan[TIE_FLOOR] + plan[TIE_SHARE] * cost, keys[place], winner) < least) {
        least = cost;
        winner = keys[place];
      }
    }
    labels[at + cell] = winner;
  }
}
