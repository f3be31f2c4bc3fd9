/** Length-limited canonical Huffman codes, as deflate uses them. */

/** How many codes there are of each length, for leaves in rising order of count. */
function lengthHistogram(leaves: number[], maxLength: number): Int32Array {
  // Inner nodes are made in rising order of weight too, so the lightest node is at the head of one of two queues.
  const weights = [...leaves];
  const parents = new Int32Array(2 * leaves.length - 1);
  let leaf = 0;
  let inner = leaves.length;
  const takeLightest = (): number => {
    const node =
      leaf < leaves.length && (inner === weights.length || weights[leaf] <= weights[inner])
        ? leaf++
        : inner++;
    parents[node] = weights.length;
    return weights[node];
  };
  while (weights.length < parents.length) weights.push(takeLightest() + takeLightest());

  const depths = new Int32Array(parents.length);
  const histogram = new Int32Array(maxLength + 1);
  let excess = -(1 << maxLength);
  for (let node = parents.length - 2; node >= 0; node--) {
    depths[node] = Math.min(maxLength, depths[parents[node]] + 1);
    if (node >= leaves.length) continue;
    histogram[depths[node]]++;
    excess += 1 << (maxLength - depths[node]);
  }
  // Cutting off the deepest codes overfilled the code space. Each move below frees the space of one of them.
  for (; excess > 0; excess--) {
    let length = maxLength - 1;
    while (histogram[length] === 0) length--;
    histogram[length]--;
    histogram[length + 1] += 2;
    histogram[maxLength]--;
  }
  return histogram;
}

/** Each symbol's code length, or 0 if it is unused. At least two get a code, as some decoders insist. */
export function codeLengths(counts: Uint32Array, maxLength: number): Uint8Array {
  const SYMBOLS = 512;
  const keys: number[] = [];
  for (let symbol = 0; symbol < counts.length; symbol++)
    if (counts[symbol] > 0) keys.push(counts[symbol] * SYMBOLS + symbol);
  for (let symbol = 0; keys.length < 2; symbol++) if (counts[symbol] === 0) keys.push(symbol);
  const sorted = Float64Array.from(keys).sort();

  const histogram = lengthHistogram(
    Array.from(sorted, (key) => Math.floor(key / SYMBOLS)),
    maxLength,
  );
  const lengths = new Uint8Array(counts.length);
  for (let length = maxLength, rank = 0; length > 0; length--) {
    for (let left = histogram[length]; left > 0; left--) lengths[sorted[rank++] % SYMBOLS] = length;
  }
  return lengths;
}

/** The canonical code for each symbol, with its bits reversed, ready to be written lowest bit first. */
export function canonicalCodes(lengths: Uint8Array): Uint16Array {
  const next = new Int32Array(17);
  for (let symbol = 0; symbol < lengths.length; symbol++)
    if (lengths[symbol] > 0) next[lengths[symbol] + 1]++;
  for (let length = 2; length < next.length; length++) next[length] = (next[length - 1] + next[length]) << 1;
  const codes = new Uint16Array(lengths.length);
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const length = lengths[symbol];
    for (let code = next[length]++, bit = 0; bit < length; bit++, code >>= 1)
      codes[symbol] = (codes[symbol] << 1) | (code & 1);
  }
  return codes;
}
