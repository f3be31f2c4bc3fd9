/**
 * GIF's dictionary, as a tree of strings. A code below 256 is that symbol, and the entries follow from there in the
 * order in which a decoder makes them. So a list of codes holds for any code size, and for any order of the symbols.
 */
import type { int, Ints } from '../runtime/portable.js';

export const FIRST_ENTRY = 256;
/** The entries that a decoder has room for, at the largest code size, end here. */
export const CODES = 4094;
/** In a list of codes: the dictionary starts afresh. */
export const RESET = -1;

/** A node's facts. No node has 0 for a child or a sibling. */
export const SYMBOL = 0;
export const CHILD = 1;
export const SIBLING = 2;
export const PARENT = 3;
export const NODE = 4;

export function emptyTree(tree: Ints): void {
  for (let symbol = 0; symbol < FIRST_ENTRY; symbol++) {
    tree[NODE * symbol + SYMBOL] = symbol;
    tree[NODE * symbol + CHILD] = 0;
  }
}

/** A string that is there already uses up the code, and stays as it is. */
export function addString(tree: Ints, code: int, parent: int, symbol: int): void {
  for (let child = tree[NODE * parent + CHILD]; child !== 0; child = tree[NODE * child + SIBLING])
    if (tree[NODE * child + SYMBOL] === symbol) return;
  tree[NODE * code + SYMBOL] = symbol;
  tree[NODE * code + CHILD] = 0;
  tree[NODE * code + SIBLING] = tree[NODE * parent + CHILD];
  tree[NODE * code + PARENT] = parent;
  tree[NODE * parent + CHILD] = code;
}
