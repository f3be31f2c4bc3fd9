/** The layout of a gauge: the numbers from which a kernel measures across some axes of a grid. gauge.ts fills one. */
import type { float, int } from '../runtime/portable.js';

export const METRIC: int = 0;
/** 1 to take the root of each cost. */
export const ROOT: int = 1;
/** 1 if each cell in a list is measured from one step further along the first axis. */
export const ADVANCE: int = 2;
export const AXES_END: int = 3;
/** With no period, the number of axes if they are at most three; and otherwise 0. */
export const USUAL_AXES: int = 4;
/** What a cost is multiplied by, before and after its root. */
export const BEFORE_ROOT: int = 5;
export const AFTER_ROOT: int = 6;
export const FIRST_AXIS: int = 7;

// Each axis's numbers.
export const SIDE: int = 0;
export const INVERSE_SIDE: int = 1;
export const STEP: int = 2;
/** The side if the axis is periodic, and otherwise Infinity. */
export const WRAP: int = 3;
/** The index that is measured from. */
export const OWN: int = 4;
export const AXIS: int = 5;

// The values of METRIC.
export const L2: float = 0;
export const L1: float = 1;
export const LINF: float = 2;
