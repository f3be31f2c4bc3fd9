/** pngquant's flags, read as its getopt reads them. */
import { parseArgs, type ParseArgsConfig } from 'node:util';
import type { Declaration } from '../../core/declarations.js';
import { messageOf, OptionError } from '../../core/errors.js';
import { REDUCE_OPTIONS } from '../../core/reduce/options.js';
import { POOL_OPTIONS } from '../../core/runtime/options.js';
import { PNGQUANT_OPTIONS, type PngquantOptions } from '../../jobs/reduce/pngquant.js';

const FLAGS = {
  force: { type: 'boolean', short: 'f' },
  'no-force': { type: 'boolean' },
  'skip-if-larger': { type: 'boolean' },
  output: { type: 'string', short: 'o' },
  ext: { type: 'string' },
  quality: { type: 'string', short: 'Q' },
  speed: { type: 'string', short: 's' },
  floyd: { type: 'string' },
  nofs: { type: 'boolean' },
  ordered: { type: 'boolean' },
  posterize: { type: 'string' },
  map: { type: 'string' },
  strip: { type: 'boolean' },
  iebug: { type: 'boolean' },
  transbug: { type: 'boolean' },
  verbose: { type: 'boolean', short: 'v' },
  quiet: { type: 'boolean', short: 'q' },
  version: { type: 'boolean', short: 'V' },
  help: { type: 'boolean', short: 'h' },
  threads: { type: 'string' },
  json: { type: 'boolean' },
} as const satisfies ParseArgsConfig['options'];

export interface Call {
  readonly files: readonly string[];
  readonly colors: number | undefined;
  readonly options: PngquantOptions;
  readonly threads: number | undefined;
  readonly force: boolean;
  readonly flags: {
    readonly [Name in keyof typeof FLAGS]?: (typeof FLAGS)[Name]['type'] extends 'string' ? string : boolean;
  };
}

/** Long flags may be cut short or have one dash, `--floyd` needs no value, and other values may start with a dash. */
function spellOut(args: readonly string[]): string[] {
  const spelt: string[] = [];
  for (let at = 0; at < args.length; at++) {
    if (args[at] === '--') return [...spelt, ...args.slice(at)];
    const [, dashes, given = '', value] = /^(--?)([^=]+)(=.*)?$/s.exec(args[at]) ?? [];
    const entries = Object.entries(FLAGS);
    const exact = entries.filter(
      ([name, flag]) => name === given || (dashes === '-' && 'short' in flag && flag.short === given),
    );
    const matches =
      exact.length > 0 || dashes !== '--' ? exact : entries.filter(([name]) => name.startsWith(given));
    if (matches.length !== 1) spelt.push(args[at]);
    else if (value !== undefined || matches[0][1].type === 'boolean')
      spelt.push(`--${matches[0][0]}${value ?? ''}`);
    else spelt.push(`--${matches[0][0]}=${matches[0][0] === 'floyd' ? '1' : (args[++at] ?? '')}`);
  }
  return spelt;
}

function numberIn(
  name: string,
  text: string | undefined,
  { type, range: [low, high] }: Required<Pick<Declaration, 'type' | 'range'>>,
): number | undefined {
  if (text === undefined) return undefined;
  const value = text.trim() === '' ? NaN : Number(text);
  if (value >= low && value <= high && (type === 'number' || Number.isInteger(value))) return value;
  throw new OptionError(`${name} must be from ${low} to ${high}, got "${text}"`);
}

/** `N-M`, `N-`, `-N`, or `N`, which accepts nine tenths of that. */
function parseQuality(text: string): [number, number] {
  const [, low, dash, high] = /^(\d*)(-?)(\d*)$/.exec(text) ?? [];
  const range: [number, number] = dash
    ? [Number(low), Number(high || 100)]
    : [Math.floor(0.9 * Number(low)), Number(low)];
  if ((low || high) && range[0] <= range[1] && range[1] <= 100) return range;
  throw new OptionError(`--quality must be MIN-MAX, each from 0 to 100, got "${text}"`);
}

export function parseCall(args: readonly string[]): Call {
  let parsed;
  try {
    parsed = parseArgs({ args: spellOut(args), options: FLAGS, allowPositionals: true, tokens: true });
  } catch (error) {
    throw new OptionError(messageOf(error).split('. ')[0], { cause: error });
  }
  const { values: flags, positionals, tokens } = parsed;
  const lastOf = (...names: string[]): string | undefined =>
    tokens
      .flatMap((token) => (token.kind === 'option' && names.includes(token.name) ? [token.name] : []))
      .at(-1);
  const counted = /^\d+$/.test(positionals[0]);
  const named = positionals.slice(Number(counted));
  const files = named.length === 0 && counted ? ['-'] : named;
  if (flags.output !== undefined && flags.ext !== undefined)
    throw new OptionError('--ext and --output exclude each other');
  if (flags.output !== undefined && files.length > 1)
    throw new OptionError('--output takes only one input file');

  const floyd = numberIn('--floyd', flags.floyd, PNGQUANT_OPTIONS.dithering);
  const count = counted && Number(positionals[0]) !== 0 ? positionals[0] : undefined;
  return {
    files,
    colors: numberIn('the number of colours', count, REDUCE_OPTIONS.colors),
    options: {
      quality: flags.quality === undefined ? undefined : parseQuality(flags.quality),
      speed: numberIn('--speed', flags.speed, PNGQUANT_OPTIONS.speed),
      dithering: (lastOf('floyd', 'nofs', 'ordered') ?? 'floyd') === 'floyd' ? floyd : 0,
      posterize: numberIn('--posterize', flags.posterize, PNGQUANT_OPTIONS.posterize),
      strip: flags.strip,
    },
    threads: numberIn('--threads', flags.threads, POOL_OPTIONS.threads),
    force: lastOf('force', 'no-force') === 'force',
    flags,
  };
}
