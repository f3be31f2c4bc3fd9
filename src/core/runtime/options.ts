import type { Declarations } from '../declarations.js';

export const POOL_OPTIONS = {
  threads: {
    type: 'integer',
    range: [1, 256],
    otherwise: 'one a core',
    help: 'threads to use, which never changes the result',
  },
} as const satisfies Declarations;
