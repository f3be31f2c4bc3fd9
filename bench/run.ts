/** `npm run bench [-- NAME...]`: the benchmarks against peers. docs/benchmarks.md says what each needs. */
import { cpus } from 'node:os';
import { installAndBuild } from '../scripts/set-up.js';
import { Unavailable } from './harness.js';

const BENCHMARKS: Record<string, () => Promise<{ run(): void | Promise<void> }>> = {
  quality: () => import('./quality.js'),
  bytes: () => import('./bytes.js'),
  'pngquant-quality': () => import('./pngquant-quality.js'),
  animations: async () => ({ run: (await import('./animations.js')).runAtEqualScore }),
  'animation-defaults': async () => ({ run: (await import('./animations.js')).runAtDefaults }),
  'animation-memory': async () => ({ run: (await import('./animations.js')).runLong }),
  palettes: () => import('./palettes.js'),
  limits: () => import('./limits.js'),
  labelling: () => import('./labelling.js'),
  'mask-shapes': () => import('./mask-shapes.js'),
  'site-shapes': () => import('./site-shapes.js'),
  auto: () => import('./auto.js'),
  masks: () => import('./masks.js'),
  resampling: () => import('./resampling.js'),
  'resampling-error': () => import('./resampling-error.js'),
  'resampling-growth': () => import('./resampling-growth.js'),
  'reduce-speed': () => import('./reduce-speed.js'),
  app: () => import('./app.js'),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !(name in BENCHMARKS));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}

installAndBuild();
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of names) {
  try {
    await (await BENCHMARKS[name]()).run();
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    console.log(`\n${name} was skipped: ${error.message}`);
  }
}
