/** Picks the candidates that are worth an exact look. candidates.simd.ts does the same, rounding for rounding. */
import type { Doubles, float, int, Ints, Singles } from '../../../../runtime/portable.js';
import { AXES_END, AXIS, FIRST_AXIS, L2, OWN, SIDE, STEP } from '../../../gauge.kernel.js';
import { NORM, ROUGH_SCALE, WEIGHT } from './plan.kernel.js';

const single = Math.fround;

/** Copies a span to `offers[lead]`, and its costs to `rough[lead]`: under L2, over one or two axes with no period. */
export function roughCosts(
  gauge: Doubles,
  labels: Ints,
  at: int,
  side: int,
  offers: Ints,
  rough: Singles,
  lead: int,
): void {
  const term = (axis: int, index: int): float =>
    single(single(single(index - gauge[axis + OWN]) * single(gauge[axis + STEP])) ** 2);
  const width = gauge[FIRST_AXIS + SIDE];
  for (let cell = 0; cell < side; cell++) {
    const offer = (offers[lead + cell] = labels[at + cell]);
    if (offer < 0) rough[lead + cell] = Infinity;
    else if (gauge[AXES_END] === FIRST_AXIS + AXIS) rough[lead + cell] = term(FIRST_AXIS, offer);
    else
      rough[lead + cell] =
        term(FIRST_AXIS, offer % width) + term(FIRST_AXIS + AXIS, Math.floor(offer / width));
  }
}

/**
 * Under L2, whether other candidates clearly beat this one everywhere: its two neighbours, between them; or they leave
 * it only its own cell, and one a little further off takes that.
 */
function isHidden(rough: Singles, place: int, weight: float): boolean {
  const cost = rough[place];
  const scale = single(0.5 / weight);
  const slack = single(single(single(cost * single(2e-6)) * scale) + single(0.501));
  const low = Math.ceil(single(single(single(cost - rough[place - 1]) * scale) - slack));
  const high = single(single(single(rough[place + 1] - cost) * scale) + slack);
  const offerAt = (gap: int): float =>
    single(Math.min(rough[place - gap], rough[place + gap]) + single(gap * gap * weight));
  return (
    low > high || (low >= 0 && high < 1 && Math.min(offerAt(3), offerAt(8)) < single(cost * single(0.99999)))
  );
}

/**
 * Lists the places from `from` to `to` whose candidates may win a cell other than by being inside a plateau, with their
 * rough costs in `listed`, and returns their number. `plateaus` gets the number of those, and then each one's ends.
 */
export function listCandidates(
  plan: Doubles,
  offers: Ints,
  rough: Singles,
  from: int,
  to: int,
  limit: float,
  _lanes: Ints,
  places: Ints,
  listed: Singles,
  plateaus: Ints,
): int {
  const weight = plan[WEIGHT] * plan[ROUGH_SCALE];
  let count = 0;
  plateaus[0] = 0;
  for (let block = from; block < to; block += 8) {
    let isLevel = block > from && block + 8 < to && rough[block] <= single(limit);
    for (let place = block - 1; place <= block + 7 && isLevel; place++)
      isLevel = offers[place] === offers[place + 1];
    if (isLevel) {
      if (plateaus[0] === 0 || plateaus[2 * plateaus[0]] < block) plateaus[2 * ++plateaus[0] - 1] = block;
      plateaus[2 * plateaus[0]] = block + 8;
      continue;
    }
    for (let place = block; place < Math.min(to, block + 8); place++) {
      if (rough[place] > single(limit) || (plan[NORM] === L2 && isHidden(rough, place, weight))) continue;
      places[count] = place;
      listed[count++] = rough[place];
    }
  }
  return count;
}

/** Under L2, drops the listed candidates that the two beside them clearly beat at all of the cells `first` to `end`. */
export function thinCandidates(
  weight: float,
  first: int,
  end: int,
  _lanes: Ints,
  places: Ints,
  listed: Singles,
  count: int,
): int {
  places[count] = places[count - 1] + 1;
  listed[count] = Infinity;
  let kept = 0;
  for (let at = 0, low = single(first); at < count; at++) {
    const apart = single(places[at + 1] - places[at]);
    const scale = single(single(0.5 / weight) / apart);
    const middle = single(single(places[at]) + single(apart * 0.5));
    const crossing = single(single(single(listed[at + 1] - listed[at]) * scale) + middle);
    const slack = single(
      single(single(single(listed[at + 1] + listed[at]) * single(2e-6)) * scale) + single(0.001 + 4e-6 * end),
    );
    const isHidden = low > Math.min(single(crossing + slack), single(end));
    low = Math.max(Math.ceil(single(crossing - slack)), single(first));
    if (isHidden) continue;
    places[kept] = places[at];
    listed[kept++] = listed[at];
  }
  return kept;
}
