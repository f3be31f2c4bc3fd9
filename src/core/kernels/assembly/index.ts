/**
 * The WebAssembly SIMD kernels. They allocate nothing and have no static data, as every thread's instance
 * shares one memory; globals are an instance's own. kernels.ts declares them for TypeScript.
 */
export { fillTile, tileScratchBytes } from './box-prune';
export { spanScratchBytes, sweepMask, sweepSpans } from './separable';
export { convertColours } from './convert';
export { measureMaskRow } from './distances';
export { diffuseRow } from './diffuse';
export { labelLatticePoints, latticeIndexBytes, openLatticeIndex } from './lattice-index';
export * from '../loops.js';
