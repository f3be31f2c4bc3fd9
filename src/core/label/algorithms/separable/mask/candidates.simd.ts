/**
 * The SIMD side of candidates.twin.ts, which says what each step does. The hot loops test at their end: only then does
 * V8 keep their constants out of them.
 */
import { addressOf, type Doubles, type Ints, type Singles } from '../../../../runtime/portable.js';
import { AXES_END, AXIS, FIRST_AXIS, INVERSE_SIDE, L2, OWN, SIDE, STEP } from '../../../gauge.kernel.js';
import { NORM, ROUGH_SCALE, WEIGHT } from './plan.kernel.js';

function term(gap: v128, step: v128): v128 {
  const length = f32x4.mul(gap, step);
  return f32x4.mul(length, length);
}

/** An index below 2²² is divided as the floor of a product that is half a step away from any whole number. */
export function roughCosts(
  gauge: Doubles,
  labels: Ints,
  at: i32,
  side: i32,
  offers: Ints,
  rough: Singles,
  lead: i32,
): void {
  const infinity = f32x4.splat(Infinity);
  const step = f32x4.splat(<f32>gauge[FIRST_AXIS + STEP]);
  const end = addressOf(labels, at + side);
  let source = addressOf(labels, at);
  let copy = addressOf(offers, lead);
  let target = addressOf(rough, lead);
  if (gauge[AXES_END] == FIRST_AXIS + AXIS) {
    const own = i32x4.splat(<i32>gauge[FIRST_AXIS + OWN]);
    do {
      const offer = v128.load(source);
      v128.store(copy, offer);
      const cost = term(f32x4.convert_i32x4_s(i32x4.sub(offer, own)), step);
      v128.store(target, i32x4.max_s(cost, v128.and(infinity, i32x4.shr_s(offer, 31))));
      copy += 16;
      target += 16;
    } while ((source += 16) < end);
    return;
  }
  const own = f32x4.splat(<f32>gauge[FIRST_AXIS + OWN]);
  const width = f32x4.splat(<f32>gauge[FIRST_AXIS + SIDE]);
  const inverse = f32x4.splat(<f32>gauge[FIRST_AXIS + INVERSE_SIDE]);
  const ownAbove = f32x4.splat(<f32>gauge[FIRST_AXIS + AXIS + OWN]);
  const stepAbove = f32x4.splat(<f32>gauge[FIRST_AXIS + AXIS + STEP]);
  const half = f32x4.splat(0.5);
  do {
    const offer = v128.load(source);
    v128.store(copy, offer);
    const index = f32x4.convert_i32x4_s(offer);
    const above = f32x4.floor(f32x4.mul(f32x4.add(index, half), inverse));
    const across = f32x4.sub(f32x4.sub(index, own), f32x4.mul(above, width));
    const cost = f32x4.add(term(across, step), term(f32x4.sub(above, ownAbove), stepAbove));
    v128.store(target, i32x4.max_s(cost, v128.and(infinity, i32x4.shr_s(offer, 31))));
    copy += 16;
    target += 16;
  } while ((source += 16) < end);
}

/** `lanes` holds, for each set of four lanes, the bytes of a swizzle that brings them to the front. */
export function listCandidates(
  plan: Doubles,
  offers: Ints,
  rough: Singles,
  from: i32,
  to: i32,
  limit: f64,
  lanes: Ints,
  places: Ints,
  listed: Singles,
  plateaus: Ints,
): i32 {
  const weight = plan[WEIGHT] * plan[ROUGH_SCALE];
  const mayHide = plan[NORM] == L2 ? 15 : 0;
  const limits = f32x4.splat(<f32>limit);
  const scale = f32x4.splat(<f32>(0.5 / weight));
  const threeSteps = f32x4.splat(<f32>(9 * weight));
  const eightSteps = f32x4.splat(<f32>(64 * weight));
  const doubt = f32x4.splat(2e-6);
  const half = f32x4.splat(0.501);
  const clearly = f32x4.splat(0.99999);
  const one = f32x4.splat(1);
  const toListed = addressOf(listed, 0) - addressOf(places, 0);
  let list = addressOf(places, 0);
  let plateauEnd = addressOf(plateaus, 0);
  plateaus[0] = 0;
  for (let place = from; place < to;) {
    // Pass over the blocks that are all too far, and note those that are level.
    do {
      const at = addressOf(rough, place);
      if (i32x4.bitmask(f32x4.le(f32x4.pmin(v128.load(at), v128.load(at, 16)), limits))) {
        const offer = addressOf(offers, place - 1);
        const level = v128.and(
          i32x4.eq(v128.load(offer), v128.load(offer, 4)),
          i32x4.eq(v128.load(offer, 16), v128.load(offer, 20)),
        );
        if (
          i32x4.bitmask(level) != 15 ||
          load<i32>(offer, 32) != load<i32>(offer, 36) ||
          place == from ||
          place + 8 >= to
        )
          break;
        if (load<i32>(plateauEnd) < place) store<i32>((plateauEnd += 8) - 4, place);
        store<i32>(plateauEnd, place + 8);
      }
    } while ((place += 8) < to);
    if (place >= to) break;

    // Then go on through the blocks that are neither.
    let more: bool;
    do {
      const at = addressOf(rough, place - 8);
      const cost = v128.load(at, 32);
      const slack = f32x4.add(f32x4.mul(f32x4.mul(cost, doubt), scale), half);
      const low = f32x4.ceil(f32x4.sub(f32x4.mul(f32x4.sub(cost, v128.load(at, 28)), scale), slack));
      const high = f32x4.add(f32x4.mul(f32x4.sub(v128.load(at, 36), cost), scale), slack);
      const further = f32x4.pmin(
        f32x4.add(f32x4.pmin(v128.load(at, 20), v128.load(at, 44)), threeSteps),
        f32x4.add(f32x4.pmin(v128.load(at), v128.load(at, 64)), eightSteps),
      );
      const confined = v128.and(f32x4.ge(low, f32x4.splat(0)), f32x4.lt(high, one));
      const hidden = v128.or(
        f32x4.gt(low, high),
        v128.and(confined, f32x4.lt(further, f32x4.mul(cost, clearly))),
      );
      const near = i32x4.bitmask(f32x4.le(cost, limits));
      const kept = near & ~(i32x4.bitmask(hidden) & mayHide);
      const swizzle = v128.load(addressOf(lanes, kept << 2));
      v128.store(list, i32x4.add(i32x4.splat(place), i32x4.shr_u(swizzle, 26)));
      v128.store(list + toListed, v128.swizzle(cost, swizzle));
      list += popcnt(kept) << 2;
      place += 4;
      more = ((place - from) & 4) != 0 || (near != 0 && offers[place - 1] != offers[place + 8]);
    } while (more && place < to);
  }
  plateaus[0] = (<i32>(plateauEnd - addressOf(plateaus, 0))) >> 3;

  // The last vector may have reached past the end.
  let count = <i32>((list - addressOf(places, 0)) >> 2);
  while (count > 0 && places[count - 1] >= to) count--;
  return count;
}

export function thinCandidates(
  weight: f64,
  first: i32,
  end: i32,
  lanes: Ints,
  places: Ints,
  listed: Singles,
  count: i32,
): i32 {
  const beyond = places[count - 1] + 1;
  v128.store(addressOf(places, count), i32x4.splat(beyond));
  v128.store(addressOf(listed, count), f32x4.splat(Infinity));
  const perWeight = f32x4.splat(<f32>(0.5 / weight));
  const firsts = f32x4.splat(<f32>first);
  const ends = f32x4.splat(<f32>end);
  const hair = f32x4.splat(<f32>(0.001 + 4e-6 * <f64>end));
  const doubt = f32x4.splat(2e-6);
  const half = f32x4.splat(0.5);
  const toListed = addressOf(listed, 0) - addressOf(places, 0);
  const stop = addressOf(places, count);
  let at = addressOf(places, 0);
  let list = at;
  let lows = firsts;
  do {
    const place = v128.load(at);
    const cost = v128.load(at + toListed);
    const nextCost = v128.load(at + toListed, 4);
    const apart = f32x4.convert_i32x4_s(i32x4.sub(v128.load(at, 4), place));
    const scale = f32x4.div(perWeight, apart);
    const middle = f32x4.add(f32x4.convert_i32x4_s(place), f32x4.mul(apart, half));
    const crossing = f32x4.add(f32x4.mul(f32x4.sub(nextCost, cost), scale), middle);
    const slack = f32x4.add(f32x4.mul(f32x4.mul(f32x4.add(nextCost, cost), doubt), scale), hair);
    const nextLows = f32x4.pmax(f32x4.ceil(f32x4.sub(crossing, slack)), firsts);
    const hidden = f32x4.gt(
      i32x4.shuffle(lows, nextLows, 3, 4, 5, 6),
      f32x4.pmin(f32x4.add(crossing, slack), ends),
    );
    lows = nextLows;
    const kept = i32x4.bitmask(hidden) ^ 15;
    const swizzle = v128.load(addressOf(lanes, kept << 2));
    v128.store(list, v128.swizzle(place, swizzle));
    v128.store(list + toListed, v128.swizzle(cost, swizzle));
    list += popcnt(kept) << 2;
  } while ((at += 16) < stop);

  let left = <i32>((list - addressOf(places, 0)) >> 2);
  while (places[left - 1] == beyond) left--;
  return left;
}
