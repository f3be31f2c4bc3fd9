/** pngquant's flags, read as its getopt reads them. */
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { messageOf, OptionError } from '../../core/errors.js';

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
  readonly colors: number;
  readonly quality: readonly [min: number, max: number];
  /** Undefined for the default. */
  readonly strength: number | undefined;
  readonly effort: number;
  readonly posterize: number;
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

function numberIn(name: string, text: string, low: number, high: number): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (value >= low && value <= high && (name === '--floyd' || Number.isInteger(value))) return value;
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

  const speed = numberIn('--speed', flags.speed ?? '4', 1, 11);
  const dithering = speed === 11 ? 'nofs' : lastOf('floyd', 'nofs', 'ordered');
  const floyd = numberIn('--floyd', flags.floyd ?? '1', 0, 1);
  return {
    files,
    colors:
      counted && Number(positionals[0]) !== 0
        ? numberIn('the number of colours', positionals[0], 2, 256)
        : 256,
    quality: parseQuality(flags.quality ?? '0-100'),
    strength: dithering === 'nofs' || dithering === 'ordered' ? 0 : floyd < 1 ? floyd : undefined,
    effort: [10, 8, 6, 5, 4, 4, 3, 2, 2, 1, 1][speed - 1],
    posterize: numberIn('--posterize', flags.posterize ?? '0', 0, 4),
    threads: flags.threads === undefined ? undefined : numberIn('--threads', flags.threads, 1, 256),
    force: lastOf('force', 'no-force') === 'force',
    flags,
  };
}
