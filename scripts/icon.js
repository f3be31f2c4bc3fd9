// Draws the page's icon as the PNG from which electron-builder makes each system's icons.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { ROOT } from './set-up.js';

const SIDE = 1024;

const folder = join(ROOT, 'dist', 'resources');
mkdirSync(folder, { recursive: true });
await sharp(join(ROOT, 'src', 'renderer', 'icon.svg'))
  .resize(SIDE, SIDE)
  .toFile(join(folder, 'icon.png'));
