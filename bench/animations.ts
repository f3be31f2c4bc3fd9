/** Animations against gifski and gifsicle, and the memory of a long one. */
import { mkdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CLIPS, FPS, judgeClip, makeClip } from './clips.js';
import {
  corpus,
  execute,
  mean,
  peakMegabytes,
  printTable,
  race,
  ratio,
  SCRATCH,
  VORONETTE,
} from './harness.js';

const [THEIRS, OURS, OPTIMISED] = ['theirs', 'ours', 'optimised'].map((name) => join(SCRATCH, `${name}.gif`));

const sizeOf = (path: string): number => statSync(path).size;
const kilobytes = (path: string): string => (sizeOf(path) / 1000).toFixed(0);

const gifski = (frames: readonly string[]): string[] => [
  'gifski',
  '-q',
  '--fps',
  `${FPS}`,
  '-o',
  THEIRS,
  ...frames,
];
const reduce = (...words: readonly string[]): string[] => [
  ...VORONETTE,
  'reduce',
  ...words,
  '-o',
  OURS,
  '--force',
];

/** Our bytes over those that `gifsicle -O3` makes of a file. */
function overGifsicle(path: string): string {
  execute(['gifsicle', '-O3', path, '-o', OPTIMISED]);
  return (sizeOf(OURS) / sizeOf(OPTIMISED)).toFixed(3);
}

export async function runAtEqualScore(): Promise<void> {
  const [rows, shares]: [Record<string, string>[], number[]] = [[], []];
  for (const name of CLIPS) {
    const frames = await makeClip(name, join(SCRATCH, name));
    execute(gifski(frames));
    const score = await judgeClip(frames, THEIRS);
    execute(reduce(...frames, '--fps', `${FPS}`, '--quality', score.toFixed(2)));
    shares.push(sizeOf(OURS) / sizeOf(THEIRS));
    rows.push({
      Clip: name,
      gifski: `${score.toFixed(1)}, ${kilobytes(THEIRS)} kB`,
      Ours: `${(await judgeClip(frames, OURS)).toFixed(1)}, ${kilobytes(OURS)} kB`,
      'Of its bytes': shares[shares.length - 1].toFixed(2),
      'Of gifsicle -O3': overGifsicle(OURS),
    });
  }
  printTable(`At gifski's score: ${Math.exp(mean(shares.map(Math.log))).toFixed(2)} of its bytes`, rows);
}

export async function runAtDefaults(): Promise<void> {
  const rows = [];
  for (const name of CLIPS) {
    const frames = await makeClip(name, join(SCRATCH, name));
    const [theirs, ours] = race([gifski(frames), reduce(...frames, '--fps', `${FPS}`)], 1);
    rows.push({
      Clip: name,
      gifski: `${(await judgeClip(frames, THEIRS, 3)).toFixed(1)}, ${kilobytes(THEIRS)} kB`,
      Ours: `${(await judgeClip(frames, OURS, 3)).toFixed(1)}, ${kilobytes(OURS)} kB`,
      'Of gifsicle -O3': overGifsicle(OURS),
      'As fast': ratio(theirs, ours),
    });
  }
  printTable('At the defaults', rows);

  const gifs = corpus('animations').filter((path) => path.endsWith('.gif'));
  printTable(
    'Existing GIFs',
    gifs.map((path) => {
      execute(reduce(path));
      return {
        File: basename(path),
        kB: kilobytes(path),
        Ours: kilobytes(OURS),
        'Of gifsicle -O3': overGifsicle(path),
      };
    }),
  );
}

export function runLong(): void {
  const rows = [300, 3000].map((count) => {
    const folder = join(SCRATCH, `frames-${count}`);
    mkdirSync(folder);
    const source = ['-f', 'lavfi', '-i', 'testsrc2=size=640x360:rate=25', '-frames:v', `${count}`];
    execute(['ffmpeg', ...source, '-pix_fmt', 'rgb24', '-compression_level', '1', join(folder, '%d.png')]);
    const peak = peakMegabytes(reduce(folder, '--fps', '25'));
    return { Frames: count, 'File, MB': (sizeOf(OURS) / 1e6).toFixed(0), 'Peak memory, MB': peak.toFixed(0) };
  });
  printTable('Long animations of 640×360', rows);
}
