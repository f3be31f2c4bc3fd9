/** The layout of the numbers that a pass is run by, and of its scratch arrays. sweep-mask.ts fills them. */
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
/** The mean reach up to which windows are quicker; 0 unless rough costs are exact that far, in a plain span. */
export const WINDOWS: int = 6;
/** What turns a cost into a rough cost: a float32, by which only those candidates are left out that clearly lose. */
export const ROUGH_SCALE: int = 7;
/** 1 if rough costs can be worked out in float32 alone. */
export const QUICK: int = 8;

// What one span leaves for the next. It is reset at each chunk.
/** Candidates whose rough cost is more than this are thought not to matter. */
export const GUESS: int = 9;
/** How many spans are to go straight to the envelope. */
export const REST: int = 10;
export const PLAN_LENGTH: int = 11;

/** Neighbouring spans are copied out this many at a time, a cache line's worth. */
export const BLOCK: int = 16;
/** How far a window may reach to each side. A span's scratch arrays have that many cells of margin. */
export const REACH: int = 24;
