/** The heat map gives each pixel the score that the picture would have with that error everywhere. This is its top. */
export const HOTTEST_SCORE = 30;

/** The error, in 8-bit levels, at the top of a resampled picture's map. */
export const WORST_LEVELS = 32;
