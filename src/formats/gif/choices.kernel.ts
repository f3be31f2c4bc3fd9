/** Ways of choosing, for each pixel that has not changed, between its own symbol and the transparent one. */
import type { Bytes, int, Ints } from '../../core/runtime/portable.js';

/** Transparent wherever it may be. */
export function leaveHoles(
  pixels: Ints,
  under: Ints,
  own: Bytes,
  count: int,
  transparent: int,
  holed: Bytes,
): void {
  for (let at = 0; at < count; at++) holed[at] = pixels[at] === under[at] ? transparent : own[at];
}

/** The fewest runs: each takes the symbol that goes on the furthest. `other` gets what was not chosen. */
export function keepRuns(own: Bytes, holed: Bytes, count: int, chosen: Bytes, other: Bytes): void {
  for (let at = 0; at < count;) {
    let ownEnd = at + 1;
    let holedEnd = at + 1;
    while (ownEnd < count && own[ownEnd] === own[at]) ownEnd++;
    while (holedEnd < count && holed[holedEnd] === holed[at]) holedEnd++;
    const symbol = ownEnd > holedEnd ? own[at] : holed[at];
    for (const end = ownEnd > holedEnd ? ownEnd : holedEnd; at < end; at++) {
      chosen[at] = symbol;
      other[at] = own[at] ^ holed[at] ^ symbol;
    }
  }
}

/** Transparent for each whole stretch of unchanged pixels that has more than one colour. */
export function leaveMixed(own: Bytes, holed: Bytes, count: int, transparent: int, chosen: Bytes): void {
  for (let at = 0; at < count;) {
    let end = at + 1;
    let symbol = own[at];
    if (holed[at] === transparent)
      for (; end < count && holed[end] === transparent; end++) if (own[end] !== own[at]) symbol = transparent;
    for (; at < end; at++) chosen[at] = symbol;
  }
}
