import { Pool } from '../../src/core/runtime/pool.js';
import { nodeHost } from '../../src/node/pool.js';

/** A pool without the SIMD kernels, on which every task takes its plain TypeScript path. */
export const plainPool = new Pool({ ...nodeHost, simd: false });
