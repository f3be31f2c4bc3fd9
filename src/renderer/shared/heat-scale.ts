/** The heat map gives each pixel the score that the picture would have with that error everywhere. This is its top. */
export const HOTTEST_SCORE = 30;
