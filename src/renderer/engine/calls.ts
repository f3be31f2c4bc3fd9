/** The one list of what the page can ask of its engine. */
import { REDUCE_CALLS } from '../reduce/calls.js';

export const CALLS = { ...REDUCE_CALLS };
