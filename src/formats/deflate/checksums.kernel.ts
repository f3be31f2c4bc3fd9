/** The two checksums of a PNG file. */
import { min, wordAt, type Bytes, type int, type Ints } from '../../core/runtime/portable.js';

export const CRC_TABLE_LENGTH = 1024;

/** Four bytes a step. `table` must be all zeros at its first use, and is filled then. */
export function crc32(bytes: Bytes, length: int, table: Ints): int {
  for (let entry = 0; entry < CRC_TABLE_LENGTH && table[CRC_TABLE_LENGTH - 1] === 0; entry++) {
    let remainder = entry < 256 ? entry : table[entry - 256];
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (-(remainder & 1) & -0x12477ce0);
    table[entry] = remainder;
  }
  let remainder = -1;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    const word = remainder ^ wordAt(bytes, at);
    remainder =
      table[768 + (word & 255)] ^
      table[512 + ((word >> 8) & 255)] ^
      table[256 + ((word >> 16) & 255)] ^
      table[word >>> 24];
  }
  for (; at < length; at++) remainder = table[(remainder ^ bytes[at]) & 255] ^ (remainder >>> 8);
  return ~remainder;
}

const MODULUS = 65521;
/** A stretch over which the second sum cannot overflow. */
const STRETCH = 2048;

export function adler32(bytes: Bytes, length: int): int {
  let sum = 1;
  let sumOfSums = 0;
  for (let start = 0; start < length; start += STRETCH) {
    for (let at = start, end = min(length, start + STRETCH); at < end; at++) {
      sum += bytes[at];
      sumOfSums += sum;
    }
    sum %= MODULUS;
    sumOfSums %= MODULUS;
  }
  return (sumOfSums << 16) | sum;
}
