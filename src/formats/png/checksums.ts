/** The two checksums of a PNG file. Node has the first but a page has neither. */

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

export function crc32(bytes: Uint8Array): number {
  let remainder = -1;
  for (let at = 0; at < bytes.length; at++)
    remainder = CRC_TABLE[(remainder ^ bytes[at]) & 255] ^ (remainder >>> 8);
  return ~remainder >>> 0;
}

export function adler32(bytes: Uint8Array): number {
  const MODULUS = 65521;
  // The longest stretch over which the second sum stays a small integer.
  const STRETCH = 2048;
  let sum = 1;
  let sumOfSums = 0;
  for (let start = 0; start < bytes.length; start += STRETCH) {
    for (let at = start, end = Math.min(bytes.length, start + STRETCH); at < end; at++)
      sumOfSums += sum += bytes[at];
    sum %= MODULUS;
    sumOfSums %= MODULUS;
  }
  return sumOfSums * 65536 + sum;
}
