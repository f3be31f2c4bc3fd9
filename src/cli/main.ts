/** The command line. A command's code is loaded only when it is called, since start-up is most of a small job. */
import { constants } from 'node:os';
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { messageOf, OptionError } from '../core/errors.js';
import { removeUnfinishedFiles } from '../node/files.js';
import { withCommonFlags } from './common.js';
import { withMarksTied } from './flags.js';
import { Reporter } from './reporter.js';

interface CommandEntry {
  summary: string;
  load(): Promise<{ define(command: Command): void }>;
}

const COMMANDS: Record<string, CommandEntry> = {
  reduce: { summary: 'reduce images to a palette', load: () => import('./commands/reduce.js') },
  label: { summary: 'give every cell of a grid its nearest site', load: () => import('./commands/label.js') },
  resample: { summary: 'put scattered samples onto a grid', load: () => import('./commands/resample.js') },
  trace: { summary: 'ray-trace a scene into a table of samples', load: () => import('./commands/trace.js') },
  bench: { summary: "run the papers' experiments again", load: () => import('./commands/bench.js') },
  app: { summary: 'open the app in a browser', load: () => import('./commands/app.js') },
};

const WRONG_CALL = 2;
const FAILED_JOB = 1;

async function buildProgram(args: readonly string[]): Promise<Command> {
  const program = new Command('voronette')
    .description('Exact Voronoi labelling of grids, and the jobs built on it.')
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (text) =>
        new Reporter().error(
          text
            .replace(/^error: /, '')
            .trim()
            .replace('\n(', ' ('),
        ),
    });
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (name !== wanted) continue;
    (await load()).define(command);
    withCommonFlags(command);
  }
  program.command('pngquant').description("pngquant's flags, file names and exit codes");
  return program;
}

function exitCleanlyOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
  // Past a limit on file size, the write then fails like any other.
  if (process.platform !== 'win32') process.on('SIGXFSZ', () => undefined);
  process.on('exit', removeUnfinishedFiles);
  // A reader such as `head` may close the pipe. The files still have to be written.
  process.stdout.on('error', () => undefined);
}

export async function main(args: readonly string[]): Promise<void> {
  exitCleanlyOnSignals();
  if (args[0] === 'pngquant') {
    process.exitCode = await (await import('./pngquant/pngquant.js')).pngquant(args.slice(1));
    return;
  }
  try {
    await (await buildProgram(args)).parseAsync(withMarksTied(args), { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
      return;
    }
    new Reporter().error(messageOf(error));
    process.exitCode = error instanceof OptionError ? WRONG_CALL : FAILED_JOB;
  }
}
