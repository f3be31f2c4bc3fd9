/** Results go to standard output; progress, warnings and errors to standard error. */
import type { CommonFlags } from './common.js';

const BAR_WIDTH = 24;
/** A job that is over sooner than this shows no progress bar. */
const BAR_DELAY_MILLISECONDS = 300;

/** File and column names are the user's, and must not break a line or steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export class Reporter {
  private nextBarAt = performance.now() + BAR_DELAY_MILLISECONDS;
  private barShown = false;

  /** `results` is standard error where standard output carries a file. */
  constructor(
    private readonly flags: CommonFlags = {},
    private readonly results: NodeJS.WriteStream = process.stdout,
  ) {}

  /** `lines` for people, `record` for programs. */
  result(lines: string | readonly string[], record: object): void {
    this.clearBar();
    if (this.flags.json) this.results.write(`${JSON.stringify(record)}\n`);
    else if (!this.flags.quiet) this.results.write(`${[lines].flat().map(printable).join('\n')}\n`);
  }

  /** Lines for people only. */
  heading(lines: readonly string[]): void {
    if (!this.flags.json) this.result(lines, {});
  }

  note(text: string): void {
    this.clearBar();
    if (!this.flags.quiet) process.stderr.write(`${printable(text)}\n`);
  }

  warn(text: string): void {
    this.note(`warning: ${text}`);
  }

  error(text: string): void {
    this.clearBar();
    process.stderr.write(`error: ${printable(text)}\n`);
  }

  readonly progress = (fraction: number, caption: string = ''): void => {
    if (!process.stderr.isTTY || this.flags.quiet || performance.now() < this.nextBarAt) return;
    this.nextBarAt = performance.now() + 80;
    const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    process.stderr.write(`\r${bar} ${Math.floor(fraction * 100)}% ${caption}\x1b[K`);
    this.barShown = true;
  };

  private clearBar(): void {
    if (this.barShown) process.stderr.write('\r\x1b[K');
    this.barShown = false;
  }
}
