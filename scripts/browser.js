// Finds the Chromium that tests, benchmarks and screenshots drive, and installs one if there is none.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { attempt } from './set-up.js';

/**
 * @param {string} name
 * @returns {string | undefined} where a program is on PATH
 */
export function onPath(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** @returns {Promise<string | undefined>} */
async function findBrowser() {
  const { chromium } = await import('playwright-core');
  const places = [
    process.env.VORONETTE_BROWSER,
    ...['chromium', 'chromium-browser', 'google-chrome'].map(onPath),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    chromium.executablePath(),
  ];
  return places.find((path) => path && existsSync(path));
}

/**
 * @param {string[]} packages
 * @returns {boolean} whether they could be installed, which takes Debian and root
 */
export function installDebianPackages(packages) {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return false;
  process.env.DEBIAN_FRONTEND = 'noninteractive';
  return (
    attempt('apt-get', ['update', '-qq']) &&
    attempt('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages])
  );
}

export async function ensureBrowser() {
  if (await findBrowser()) return;
  if (!installDebianPackages(['chromium', 'fonts-dejavu-core']))
    attempt('npx', ['playwright-core', 'install', 'chromium']);
  if (await findBrowser()) return;
  console.error('No Chromium could be found or installed. Install one, or name it in VORONETTE_BROWSER.');
  process.exit(1);
}

/**
 * @param {string[]} [args]
 * @returns {Promise<import('playwright-core').Browser>}
 */
export async function launchBrowser(args = []) {
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath: await findBrowser(),
    args: ['--enable-unsafe-swiftshader', ...args],
  });
}
