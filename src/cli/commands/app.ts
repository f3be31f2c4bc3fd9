import { spawn } from 'node:child_process';
import type { Command } from 'commander';
import { checkInteger } from '../../core/check.js';
import { createHandler } from '../../node/app/handler.js';
import { findLaunchFiles, type Launch } from '../../node/app/launch-files.js';
import { serveOnLoopback } from '../../node/app/server.js';
import { runService } from '../../node/app/services.js';
import { builtFile } from '../../node/built-files.js';
import type { CommonFlags } from '../common.js';
import { once, toNumber } from '../flags.js';
import { Reporter } from '../reporter.js';

interface Flags extends CommonFlags {
  port?: number;
  open: boolean;
}

/** A browser keeps settings by address, so the app comes back to the same port whenever it is free. */
const USUAL_PORT = 47615;

function openInBrowser(address: string, reporter: Reporter): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };
  spawn(openers[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    .on('error', () => reporter.note('No browser could be started; open that address in one.'))
    .unref();
}

/** One bad file does not stop a batch, but with none left there is nothing to open. */
async function filesToOpen(paths: readonly string[], reporter: Reporter): Promise<Launch> {
  const warn = ({ message }: Error): void => reporter.warn(message);
  const { failures, ...launch } = await findLaunchFiles(paths, warn);
  const fatal = launch.files.length === 0 ? failures.pop() : undefined;
  failures.forEach(warn);
  if (fatal) throw fatal;
  return launch;
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const port = checkInteger('port', flags.port ?? USUAL_PORT, 0, 65535);
  const reporter = new Reporter(flags);
  const launch = await filesToOpen(paths, reporter);
  const handler = createHandler({
    root: builtFile('renderer'),
    serve: runService,
    launchFiles: async () => launch,
  });
  const { address } = await serveOnLoopback(handler, port).catch((error: Error) =>
    flags.port === undefined ? serveOnLoopback(handler, 0) : Promise.reject(error),
  );
  new Reporter({ json: flags.json }).result(address, { address });
  reporter.note('The app is being served at that address. Press Ctrl-C to stop.');
  if (flags.open) openInBrowser(address, reporter);
}

export function define(command: Command): void {
  command
    .argument('[files...]', 'files or folders to open; several images make a batch')
    .option(
      '--port <n>',
      `the port on 127.0.0.1 (default: ${USUAL_PORT}, or else any free one)`,
      (port: string, earlier: unknown) => once(toNumber(port), earlier),
    )
    .option('--no-open', 'print the address, and start no browser')
    .action(run);
}
