/**
 * The lower envelope of a span's candidates (Meijster, Roerdink and Hesselink, 2000), in time linear in their number.
 *
 * Invariant: the stack holds, in order, the candidates so far that win a cell, each with the first that it wins. Where
 * two cross is worked out from their difference alone, so nothing cancels: with whole weights it is exact, and
 * otherwise right to a few roundings of the costs. A tie goes to the lower key.
 */
import {
  greater,
  lesser,
  toFloat,
  toInt,
  type Doubles,
  type float,
  type int,
  type Ints,
} from '../../../../runtime/portable.js';
import { L1, L2 } from '../../../gauge.kernel.js';
import { NORM, STRETCH, TIE_FLOOR, TIE_SHARE, WEIGHT } from './plan.kernel.js';
import { fillRun } from './span.twin.js';

/** Under L1, how far past the earlier candidate the later one takes over. Beyond both, their difference is constant. */
function cityBlockCrossing(lag: float, apart: float, weight: float): float {
  const crossing = (lag + weight * apart) / (2 * weight);
  return crossing < 0 ? -Infinity : crossing >= apart ? Infinity : crossing;
}

/** The same under L∞, where a tie stays with the earlier one. */
function chessboardCrossing(earlier: float, later: float, apart: float, weight: float): float {
  return earlier <= later ? greater(later / weight, apart / 2) : lesser(apart - earlier / weight, apart / 2);
}

/**
 * Finds the envelope over the cells `from` to `to` of the candidates at the first `count` of `places`, and leaves each
 * stretch's key there. Returns the number of stretches.
 */
export function findEnvelope(
  plan: Doubles,
  costs: Doubles,
  keys: Ints,
  places: Ints,
  count: int,
  from: float,
  to: float,
  stack: Doubles,
): int {
  const squared = plan[NORM] === L2;
  const summed = plan[NORM] === L1;
  const weight = plan[WEIGHT];
  const tieFloor = plan[TIE_FLOOR];
  const tieShare = plan[TIE_SHARE];
  let size = 0;
  for (let candidate = 0; candidate < count; candidate++) {
    const place = toFloat(places[candidate]);
    const cost = costs[places[candidate]];
    const key = keys[places[candidate]];
    const margin = tieFloor + tieShare * cost;
    let start = from;
    for (; size > 0; size--) {
      const top = STRETCH * (size - 1);
      const rival = stack[top];
      const apart = place - rival;
      // The newcomer wins x cells past its rival if lag < gain·x.
      let lag = cost + margin * toFloat(((key - places[size - 1]) >> 31) | 1) - stack[top + 1];
      let gain = weight * apart;
      if (squared) {
        lag += gain * apart;
        gain += gain;
      } else {
        lag = summed
          ? cityBlockCrossing(lag, apart, weight)
          : chessboardCrossing(stack[top + 1], cost, apart, weight);
        gain = 1;
      }
      if (lag >= gain * (stack[top + 2] - rival)) {
        start = Math.floor(lag / gain) + (rival + 1);
        break;
      }
    }
    if (start >= to) continue;
    stack[STRETCH * size] = place;
    stack[STRETCH * size + 1] = cost;
    stack[STRETCH * size + 2] = start;
    places[size] = key;
    size++;
  }
  stack[STRETCH * size + 2] = to;
  return size;
}

/** Under L2, the greatest cost of a cell that is no site. A stretch costs most at one of its ends. */
export function greatestCost(plan: Doubles, costs: Doubles, stack: Doubles, size: int): float {
  let most: float = 0;
  for (let top = 0; top < STRETCH * size; top += STRETCH) {
    const first = stack[top + 2];
    const last = stack[top + STRETCH + 2] - 1;
    const before = costs[toInt(first)] === 0 ? 0 : stack[top] - first;
    const after = costs[toInt(last)] === 0 ? 0 : stack[top] - last;
    most = greater(most, stack[top + 1] + plan[WEIGHT] * greater(before * before, after * after));
  }
  return most;
}

/** Writes each stretch's key to its cells, at `labels[shift + place]`. It may spill over those after it, up to `end`. */
export function fillEnvelope(
  stack: Doubles,
  keys: Ints,
  size: int,
  labels: Ints,
  shift: int,
  end: int,
): void {
  let cell = shift + toInt(stack[2]);
  for (let stretch = 0; stretch < size; stretch++) {
    const stop = shift + toInt(stack[STRETCH * (stretch + 1) + 2]);
    fillRun(labels, cell, stop, end, keys[stretch]);
    cell = stop;
  }
}
