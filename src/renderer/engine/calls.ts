/** The one list of what the page can ask of its engine. */
import { COMPARE_CALLS } from './compare/calls.js';
import { MASK_CALLS } from './compare/mask-calls.js';
import { REDUCE_CALLS } from './reduce/calls.js';
import { RESAMPLE_CALLS } from './resample/calls.js';

export const CALLS = { ...REDUCE_CALLS, ...RESAMPLE_CALLS, ...COMPARE_CALLS, ...MASK_CALLS };
