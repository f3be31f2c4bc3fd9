import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { checkInteger } from '../../core/check.js';
import { createHandler } from '../../node/app/handler.js';
import { serveOnLoopback } from '../../node/app/server.js';
import { runService } from '../../node/app/services.js';
import { builtFile } from '../../node/built-files.js';
import { parseFile } from '../../node/files.js';
import { toNumber, type CommonFlags } from '../common.js';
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

async function run(path: string | undefined, flags: Flags): Promise<void> {
  const port = checkInteger('port', flags.port ?? USUAL_PORT, 0, 65535);
  const file =
    path === undefined ? undefined : await parseFile(path, (bytes) => ({ name: basename(path), bytes }));
  const handler = createHandler({ root: builtFile('renderer'), serve: runService, launchFile: () => file });
  const { address } = await serveOnLoopback(handler, port).catch((error: Error) =>
    flags.port === undefined ? serveOnLoopback(handler, 0) : Promise.reject(error),
  );
  new Reporter({ json: flags.json }).result(address, { address });
  const reporter = new Reporter(flags);
  reporter.note('The app is being served at that address. Press Ctrl-C to stop.');
  if (flags.open) openInBrowser(address, reporter);
}

export function define(command: Command): void {
  command
    .argument('[file]', 'a file to open')
    .option('--port <n>', `the port on 127.0.0.1 (default: ${USUAL_PORT}, or else any free one)`, toNumber)
    .option('--no-open', 'print the address, and start no browser')
    .action(run);
}
