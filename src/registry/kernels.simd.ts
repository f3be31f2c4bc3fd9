/**
 * The one list of kernels, and the entry of the WebAssembly build. They allocate nothing and have no static data, as
 * every thread's instance shares one memory; globals are an instance's own.
 */

// SIMD kernels, called through `Thread.kernels`.
export { fillTile, tileScratchBytes } from '../core/label/algorithms/box-prune/fill.simd.js';
export { openStamps, stampScratchBytes, stampTile } from '../core/label/algorithms/box-prune/stamp.simd.js';
export { lastSite, openTree, searchPlane, treeScratchBytes } from '../core/label/search/tree-search.simd.js';
export { openWalls } from '../core/label/costs/walls.simd.js';
export { openField } from '../core/label/costs/field.simd.js';
export { finishPaths, openScan, scanLayers } from '../core/label/costs/paths.simd.js';
export {
  finishParabolas,
  lowerLines,
  openParabolas,
  parabolaScratchBytes,
} from '../core/label/costs/parabolas.simd.js';
export { convertColours } from '../core/colour/lattice.simd.js';
export { diffuseRow } from '../core/dither/floyd-steinberg.simd.js';
export { labelLatticePoints, latticeIndexBytes, openLatticeIndex } from '../core/label/lattice.simd.js';
export { openScene } from '../core/label/search/scene.simd.js';
export { sortScratchBytes } from '../core/label/search/sort.simd.js';
export { headBytes } from '../core/label/search/record-list.simd.js';
export { traceHilbert, traceRaster } from '../core/label/search/traversal.simd.js';
export { followPath } from '../core/label/algorithms/gotsman-lindenbaum.simd.js';
export { blockListBytes, searchBlocks } from '../core/label/algorithms/locally-sorted.simd.js';

// Portable kernels, called through `Thread.loops`.
export { primeWindow, findMatches } from '../formats/deflate/matches.kernel.js';
export { adler32, crc32 } from '../formats/deflate/checksums.kernel.js';
export { addCounts, estimateBits } from '../formats/deflate/counts.kernel.js';
export { countRuns, findRunMatches, parseRuns, primeRuns } from '../formats/deflate/runs.kernel.js';
export { assignCodes } from '../formats/deflate/huffman.kernel.js';
export { countBytes, listSteps, parseBlock, writeSteps } from '../formats/deflate/parse.kernel.js';
export { countResiduals, filterRow, packRow, sumResiduals } from '../formats/png/filter.kernel.js';
export { unfilterRow, widenRow } from '../formats/png/unfilter.kernel.js';
export { diffuseMix } from '../core/dither/mix/diffuse.kernel.js';
export { thresholdShares, weakenShares } from '../core/dither/mix/dots.kernel.js';
export { finishRow, sharpenEdges } from '../core/dither/mix/finish.kernel.js';
export { lookAtEntries } from '../core/dither/mix/gamut.kernel.js';
export { findShares, openMixer } from '../core/dither/mix/shares.kernel.js';
export { fillStrengths, steadyRow } from '../core/dither/strength.kernel.js';
export { addToBins, finishBins, samplePixels, temperPopularity } from '../core/palette/histogram.kernel.js';
export {
  describeCluster,
  moveCentres,
  splitCluster,
  sumClusters,
  sumPushes,
} from '../core/palette/clusters.kernel.js';
export {
  findFlatPixels,
  finishTextureRow,
  hasClearPixel,
  measureBlocks,
} from '../core/palette/texture.kernel.js';
export { priceSymbols } from '../core/coding/prices.kernel.js';
export { fillTables, listNeighbours } from '../core/lossy/literals.kernel.js';
export { chooseRow, openPalette, openPaths, openStrip } from '../core/lossy/path.kernel.js';
export { makeWishes, passErrors } from '../core/lossy/row.kernel.js';
export { listNovel, spreadLabels } from '../core/palette/novel.kernel.js';
export { neutraliseGreys } from '../core/reduce/given/greys.kernel.js';
export { countTones, moveTones } from '../core/reduce/given/tones.kernel.js';
export { openBeam, openFrame, openSymbols, searchCodes } from '../core/animation/search.kernel.js';
export { errorBetween, followBlocks, holdStill } from '../core/animation/stillness.kernel.js';
export {
  chooseByHold,
  compareFrames,
  countHeld,
  keepFree,
  keepVisible,
  laySymbols,
  paintFree,
  samplePlaces,
} from '../core/animation/pixels.kernel.js';
export { keepRuns, leaveHoles, leaveMixed } from '../formats/gif/choices.kernel.js';
export { followCodes } from '../core/animation/greedy.kernel.js';
export { makeFrameWishes } from '../core/animation/wishes.kernel.js';
export { listCodes, markSymbols, packCodes } from '../formats/gif/codes.kernel.js';
export { scoreRow } from '../core/reduce/score.kernel.js';
export { blurAcross, blurDown } from '../core/score/blur.kernel.js';
export { compareRow } from '../core/score/compare.kernel.js';
export { convertToXyb, expandRow, halveRows, lightRow } from '../core/score/xyb.kernel.js';
export { fillCubeRoots } from '../core/colour/curve.kernel.js';
export { listMask, normaliseMask } from '../core/label/mask.kernel.js';
export { measureCells, measureSites, narrow, negateInside } from '../core/label/distances.kernel.js';
export { plantMask, scanMask, scanObjects } from '../core/label/algorithms/separable/mask/scan.kernel.js';
export { lendScratch, openPass, sweepSpans } from '../core/label/algorithms/separable/mask/span.kernel.js';
export { scanBackward, scanForward } from '../core/label/algorithms/chamfer-scan/scan.kernel.js';
export { makeLeaf, splitNode } from '../core/label/search/site-tree.kernel.js';
export { averageRow, copyNearest, squareNearness, weighNeighbours } from '../core/resample/blend.kernel.js';
export { listRepeats } from '../core/resample/repeats.kernel.js';
export {
  gatherValues,
  linkPoints,
  nextDoubtfulEdge,
  sortPoints,
} from '../core/resample/delaunay/mesh.kernel.js';
export { interpolateInside, interpolateOutside } from '../core/resample/delaunay/rows.kernel.js';
export { finishBand, scatterLevel } from '../core/resample/natural.kernel.js';
export { nextCandidates, pickCandidates } from '../core/dither/pattern.kernel.js';
