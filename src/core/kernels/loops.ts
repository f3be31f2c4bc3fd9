/** The one list of portable kernels. Call them through `Thread.loops`, which is their faster form where there is one. */
export { primeWindow, findMatches } from '../compress/matches.kernel.js';
export { adler32, crc32 } from '../compress/checksums.kernel.js';
export { assignCodes } from '../compress/huffman.kernel.js';
export { countBytes, countSymbols, parseBlock, priceSymbols, writeSteps } from '../compress/parse.kernel.js';
export { unfilterRow, widenRow } from '../compress/unfilter.kernel.js';
export { fillStrengths, steadyRow } from '../dither/strength.kernel.js';
export { addToBins, finishBins, samplePixels, temperPopularity } from '../palette/histogram.kernel.js';
export {
  describeCluster,
  moveCentres,
  splitCluster,
  sumClusters,
  sumPushes,
} from '../palette/clusters.kernel.js';
export { findFlatPixels, finishTextureRow, hasClearPixel, measureBlocks } from '../palette/texture.kernel.js';
export { scoreRow } from '../reduce/score.kernel.js';
export { fillCubeRoots } from '../colour/curve.kernel.js';
export { listMask, normaliseMask } from '../label/mask.kernel.js';
export { makeLeaf, splitNode } from '../label/search/site-tree.kernel.js';
export { averageRow, copyNearest } from '../resample/blend.kernel.js';
export { finishBand, scatterLevel } from '../resample/natural.kernel.js';
export { nextCandidates, pickCandidates } from '../dither/pattern.kernel.js';
