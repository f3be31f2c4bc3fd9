/** The best sites so far for each lane of the packet, best first: the twin of shortlist.ts. */
import {
  anyScores,
  BOUNDS,
  join,
  LABEL_BOUNDS,
  LANES,
  norm,
  packet,
  point,
  SCORES,
  siteBytes,
  termOf,
  usual,
  XS,
  YS,
} from './packet.simd.js';

/** An entry of an answer: its score, its label, its site. */
const ENTRY: usize = 16;

export let coordinates: usize = 0;
/** A byte for each site: the lanes in whose answers it is. */
export let listed: usize = 0;
let siteLabels: usize = 0;
let ranks = 0;
/** Sites that score more than this are of no interest. */
let reach: f64 = 0;
let answers: usize = 0;
let answerBytes: usize = 0;

export function bytesForAnswers(sites: i32, order: i32): f64 {
  return <f64>(LANES * ENTRY) * <f64>min(sites, order) + <f64>sites;
}

/** Every lane starts from the first sites. */
export function openAnswers(
  room: usize,
  sites: usize,
  labels: usize,
  count: i32,
  order: i32,
  greatestScore: f64,
): void {
  coordinates = sites;
  siteLabels = labels;
  ranks = order;
  reach = greatestScore;
  answers = room;
  answerBytes = ENTRY * min(count, order);
  listed = answers + LANES * answerBytes;
  memory.fill(listed, 0, count);
  for (let site = 0; site < min(count, order); site++) {
    store<u8>(listed + site, 255);
    for (let entry = answers + site * ENTRY; entry < listed; entry += answerBytes) {
      store<i32>(entry, load<i32>(labels + (site << 2)), 8);
      store<i32>(entry, site, 12);
    }
  }
}

export function labelOf(site: i32): i32 {
  return load<i32>(siteLabels + (site << 2));
}

/** A lane wants only what is ahead of the last entry of its answer, and within reach. */
function setBounds(lane: i32, last: usize): void {
  const isNear = load<f64>(last) <= reach;
  store<f64>(packet + (lane << 3), select(load<f64>(last), reach, isNear), BOUNDS);
  store<i32>(packet + (lane << 2), select(load<i32>(last, 8), i32.MAX_VALUE, isNear), LABEL_BOUNDS);
}

function isBefore(score: f64, label: i32, entry: usize): bool {
  return score < load<f64>(entry) || (score == load<f64>(entry) && label < load<i32>(entry, 8));
}

/** Puts a site in its place among the entries from `first` to `entry`, whose own is lost. */
function insert(first: usize, entry: usize, score: f64, label: i32, site: i32): void {
  for (; entry > first && isBefore(score, label, entry - ENTRY); entry -= ENTRY)
    v128.store(entry, v128.load(entry - ENTRY));
  store<f64>(entry, score);
  store<i32>(entry, label, 8);
  store<i32>(entry, site, 12);
}

/** Puts a site in the answers of some lanes, in which its scores, in the packet, are ahead of the bounds. */
export function admit(site: i32, lanes: i32): void {
  const label = labelOf(site);
  const marks = listed;
  const at = packet;
  do {
    const lane = ctz(lanes);
    const first = answers + lane * answerBytes;
    const last = first + answerBytes - ENTRY;
    const score = load<f64>(at + (lane << 3), SCORES);
    const dropped = marks + load<i32>(last, 12);
    store<u8>(dropped, (<i32>load<u8>(dropped)) ^ (1 << lane));
    store<u8>(marks + site, (<i32>load<u8>(marks + site)) | (1 << lane));
    insert(first, last, score, label, site);
    setBounds(lane, last);
  } while ((lanes &= lanes - 1));
}

/** Measures a lane's answer from its new cell, and puts it in order again. */
export function refresh(lane: i32): void {
  const x = v128.load64_splat(packet + ((lane & 3) << 3), XS);
  const y = v128.load64_splat(packet + ((lane >> 2) << 3), YS);
  const xy = i64x2.shuffle(x, y, 0, 2);
  const sites = coordinates;
  const bytes = siteBytes;
  const metric = usual ? norm : -1;
  const first = answers + lane * answerBytes;
  const end = first + answerBytes;
  let entry = first;
  let before = -Infinity;
  do {
    const site = sites + load<i32>(entry, 12) * bytes;
    let total = termOf(f64x2.sub(xy, v128.load(site)), metric);
    total = join(total, i64x2.shuffle(total, total, 1, 0), metric);
    if (metric < 0) total = anyScores(x, y, site);
    else if (bytes > 16)
      total = join(
        total,
        termOf(f64x2.sub(v128.load64_splat(point, 16), v128.load64_splat(site, 16)), metric),
        metric,
      );
    const score = f64x2.extract_lane(total, 0);
    if (score > before) store<f64>(entry, (before = score));
    else insert(first, entry, score, load<i32>(entry, 8), load<i32>(entry, 12));
  } while ((entry += ENTRY) < end);
  setBounds(lane, end - ENTRY);
}

/** The best site of the first cell of the last packet. */
export function lastSite(): i32 {
  return load<i32>(answers, 12);
}

export function writeLabels(lane: i32, labels: usize, cell: i32): void {
  let target = labels + ((cell * ranks) << 2);
  const end = target + (ranks << 2);
  let entry = answers + lane * answerBytes;
  const last = entry + answerBytes;
  do {
    store<i32>(target, load<i32>(entry, 8));
    target += 4;
  } while ((entry += ENTRY) < last);
  for (; target < end; target += 4) store<i32>(target, -1);
}
