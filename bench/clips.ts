/** The clips that the animation benchmark runs on, each as a folder of numbered PNG files, and the judging of a result. */
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp, { type Sharp } from 'sharp';
import { corpus, execute, sum } from './harness.js';

export const FPS = 10;
const FRAMES = 24;
const [WIDTH, HEIGHT] = [400, 300];

const named = (folder: string, name: string): string =>
  corpus(folder).find((path) => path.endsWith(name)) ?? name;

/** A window on a photo, at twice the scale, so that an odd offset is half a pixel. */
const view = (photo: string, left: number, top: number): Sharp =>
  sharp(named('photos', photo)).extract({ left, top, width: 600, height: 450 }).resize(WIDTH, HEIGHT);

async function dissolve(step: number): Promise<Sharp> {
  const over = await view('kodim23.png', 80, 30)
    .ensureAlpha(step / (FRAMES - 1))
    .png()
    .toBuffer();
  return view('kodim03.png', 80, 30).composite([{ input: over }]);
}

async function sprite(step: number): Promise<Sharp> {
  const turned = await sharp(named('artwork', 'icon-folder-pictures.png'))
    .resize(140)
    .rotate(3 * step, { background: '#0000' })
    .raw()
    .toBuffer({ resolveWithObject: true });
  // Hard edges, which both encoders can keep.
  const input = turned.data.map((level, at) => (at % 4 < 3 ? level : level < 128 ? 0 : 255)) as Buffer;
  return sharp({ create: { width: WIDTH, height: HEIGHT, channels: 4, background: '#0000' } }).composite([
    { input, raw: turned.info, left: 8 * step, top: 4 * step },
  ]);
}

function dots(step: number): Sharp {
  const dot = { create: { width: 12, height: 12, channels: 3, background: 'red' } } as const;
  return view('kodim05.png', 80, 30).composite([
    { input: dot, left: 4 + 3 * step, top: 8 },
    { input: dot, left: WIDTH - 16 - 3 * step, top: HEIGHT - 20 },
  ]);
}

const MADE: Record<string, (step: number) => Sharp | Promise<Sharp>> = {
  pan: (step) => view('kodim08.png', 7 * step, 2 * step),
  fade: dissolve,
  cut: (step) => view(['kodim02.png', 'kodim16.png', 'kodim22.png'][step >> 3], 4 * step, 20),
  sprite,
  dots,
};

const FILMED = ['street', 'tree', 'handheld'];

export const CLIPS = [...FILMED, ...Object.keys(MADE)];

const frameFile = (folder: string, frame: number): string =>
  join(folder, `${String(frame + 1).padStart(3, '0')}.png`);

/** Returns the frames' paths. */
export async function makeClip(name: string, folder: string): Promise<string[]> {
  mkdirSync(folder, { recursive: true });
  const paths = Array.from({ length: FRAMES }, (_, frame) => frameFile(folder, frame));
  if (FILMED.includes(name))
    execute(['ffmpeg', '-y', '-i', named('animations', `${name}.png`), join(folder, '%03d.png')]);
  else for (const [step, path] of paths.entries()) await (await MADE[name](step)).png().toFile(path);
  return paths;
}

/** The reference program's SSIMULACRA 2 of a GIF, as a mean over every `stride`-th of the frames it was made from. */
export async function judgeClip(frames: readonly string[], gif: string, stride: number = 1): Promise<number> {
  const file = readFileSync(gif);
  const { delay = [0] } = await sharp(file).metadata();
  const scores: number[] = [];
  for (let frame = stride >> 1; frame < frames.length; frame += stride) {
    const page = delay.findLastIndex((_, at) => sum(delay.slice(0, at)) <= (1000 * (frame + 0.5)) / FPS);
    const opaque = (await sharp(frames[frame]).stats()).isOpaque;
    const each: number[] = [];
    for (const background of opaque ? ['black'] : ['black', 'white']) {
      const pair = [sharp(frames[frame]), sharp(file, { page })];
      const paths = [`${gif}.original.png`, `${gif}.result.png`];
      for (const side of [0, 1])
        await pair[side].flatten({ background }).png({ compressionLevel: 0 }).toFile(paths[side]);
      each.push(parseFloat(execute(['ssimulacra2', ...paths]).stdout));
    }
    scores.push(Math.min(...each));
  }
  return sum(scores) / scores.length;
}
