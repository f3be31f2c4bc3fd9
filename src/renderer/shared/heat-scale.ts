/** The error, in 8-bit levels, at the top of the heat map's scale. */
export const HOTTEST = 16;
