/** Our bytes over those of pngquant followed by oxipng: at our default, and with `--quality` at that pair's score. */
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { corpus, execute, mean, printTable } from './harness.js';
import { ours, pngquant, REDUCED, score, type Reducer, type Scores } from './judges.js';

const oxipng = (file: string): unknown => execute(['oxipng', '-q', '-o2', file]);
const pair: Reducer = (input, output) => [pngquant()(input, output), oxipng(output)];

interface Outcome extends Scores {
  file: string;
  peer: Scores;
  /** The share of its bytes that oxipng takes off. */
  gain: number;
}

async function outcomeOf(
  reducer: Reducer,
  file: string,
  peer: Scores,
  withButteraugli: boolean,
): Promise<Outcome> {
  const scores = await score(reducer, file, withButteraugli);
  oxipng(REDUCED);
  return { ...scores, file, peer, gain: 1 - statSync(REDUCED).size / scores.bytes };
}

function rowOf(files: string, ourWay: string, outcomes: readonly Outcome[]): Record<string, string> {
  const ratios = outcomes.map(({ bytes, peer }) => bytes / peer.bytes);
  const [own, theirs] = [outcomes, outcomes.map(({ peer }) => peer)].map((all) =>
    mean(all.map(({ butteraugli }) => butteraugli)),
  );
  const worst = Math.max(...ratios);
  return {
    Files: files,
    Ours: ourWay,
    Bytes: Math.exp(mean(ratios.map(Math.log))).toFixed(3),
    'At worst': `${worst.toFixed(2)} (${basename(outcomes[ratios.indexOf(worst)].file, '.png')})`,
    'Mean score': mean(outcomes.map(({ ssimulacra }) => ssimulacra)).toFixed(1),
    'Least lead': Math.min(...outcomes.map(({ ssimulacra, peer }) => ssimulacra - peer.ssimulacra)).toFixed(
      2,
    ),
    Butteraugli: Number.isNaN(own) ? '' : `${own.toFixed(2)} / ${theirs.toFixed(2)}`,
    "oxipng's most gain": `${(100 * Math.max(...outcomes.map(({ gain }) => gain))).toFixed(1)}%`,
  };
}

export async function run(): Promise<void> {
  const rows = [];
  for (const folders of [['artwork', 'graphics'], ['photos']]) {
    const [usual, aimed]: Outcome[][] = [[], []];
    for (const file of folders.flatMap((folder) => corpus(folder))) {
      const peer = await score(pair, file, true);
      usual.push(await outcomeOf(ours(), file, peer, false));
      aimed.push(await outcomeOf(ours('--quality', String(peer.ssimulacra)), file, peer, true));
    }
    rows.push(rowOf(folders.join(', '), 'default', usual), rowOf(folders.join(', '), '--quality', aimed));
  }
  printTable('Over pngquant and oxipng -o2 (geometric mean of the bytes)', rows);
}
