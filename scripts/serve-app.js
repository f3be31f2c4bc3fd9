// Serves the built app for whatever drives it in a browser: tests, the benchmark and the screenshot.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../bin/voronette.js', import.meta.url));

/**
 * Starts `voronette app` on a free port.
 * @param {string[]} args
 * @param {string} bin
 * @returns {Promise<{ address: string, stop: () => void }>}
 */
export async function startApp(args = [], bin = BIN) {
  const child = spawn(process.execPath, [bin, 'app', '--no-open', '--port', '0', ...args], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [address] = await once(createInterface(child.stdout), 'line');
  return { address, stop: () => void child.kill() };
}
