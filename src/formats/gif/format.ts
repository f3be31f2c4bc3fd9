/** The numbers that GIF89a gives its blocks and flags. */
export const [EXTENSION, FRAME, TRAILER] = [0x21, 0x2c, 0x3b];
export const [CONTROL, PROGRAM] = [0xf9, 0xff];
export const HAS_TABLE = 0x80;
export const DISPOSALS = { leave: 1, clear: 2, restore: 3 };
