/** The layout of the numbers that a pass is run by. sweep-mask.ts fills them. */
import type { int } from '../../../../runtime/portable.js';

/** A metric's code, as in a gauge. */
export const NORM: int = 0;
/** The cost of one step along the span. */
export const WEIGHT: int = 1;
/** Costs tie if they differ by less than this, and this share of the later one. */
export const TIE_FLOOR: int = 2;
export const TIE_SHARE: int = 3;
/** How many cells from the other end are repeated on each side of a periodic span. */
export const OVERLAP: int = 4;
/** 1 if a cell's sites are the cells of other objects. */
export const SIGNED: int = 5;
/** 1 if windows may be tried: the costs are whole and small, and the span is of the plain kind. */
export const WINDOWS: int = 6;

// What one span leaves for the next. It is reset at each chunk.
/** Candidates that cost more than this are thought not to matter. */
export const GUESS: int = 7;
/** How many spans are to go straight to the envelope. */
export const REST: int = 8;

/** Neighbouring spans are copied out this many at a time, a cache line's worth. */
export const BLOCK: int = 16;
/** How far a window may reach to each side. */
export const REACH: int = 16;
/** In a window, the cost that stands for no site at all. */
export const FAR: int = 1 << 29;
/** A stretch of the envelope: its candidate's place and cost, and its first cell. */
export const STRETCH: int = 3;
