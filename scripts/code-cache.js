// Makes V8's code cache for the built programs, by reducing a small picture. See src/node/code-cache.ts.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './set-up.js';

const folder = join(ROOT, 'dist/node');
const require = createRequire(import.meta.url);
for (const name of readdirSync(folder)) if (name.endsWith('.cache')) rmSync(join(folder, name));
const save = require(join(folder, 'code-cache.cjs')).recordCodeCache(folder);

const scratch = mkdtempSync(join(tmpdir(), 'voronette-'));
const [grain, picture] = ['grain.ppm', 'picture.png'].map((name) => join(scratch, name));
const levels = Buffer.from(Array.from({ length: 3 * 64 * 64 }, (_, at) => (at * at) % 251));
writeFileSync(grain, Buffer.concat([Buffer.from('P6 64 64 255\n'), levels]));

const { main } = require(join(folder, 'cli.cjs'));
const quietly = ['--threads', '1', '--force', '--quiet'];
await main(['reduce', grain, '-o', picture, ...quietly]);
await main(['reduce', picture, '--colors', '16', ...quietly]);
// In the main thread a worker's script only loads.
require(join(folder, 'worker.cjs'));
save();
rmSync(scratch, { recursive: true });
