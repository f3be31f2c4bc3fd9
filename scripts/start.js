// `npm start`: opens the app in Electron or, where that cannot run, serves it on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { downloadElectron, electronBinary, hasDisplay } from './electron-binary.js';
import { installAndBuild, ROOT } from './set-up.js';

/**
 * Chromium stops rather than run without its sandbox, and we never tell it otherwise. Ubuntu 24.04 denies it a user
 * namespace, so it needs its helper, which npm cannot give to root (electron/electron#42510).
 * @param {string} log what Electron wrote before it stopped
 * @returns {string | undefined} the cause and its remedy, if the sandbox is the cause
 */
function sandboxObstacle(log) {
  if (/Running as root without/.test(log))
    return 'its sandbox does not work for root; start it as an ordinary user';
  if (!/SUID sandbox helper|No usable sandbox/.test(log)) return undefined;
  const helper = `'${join(dirname(electronBinary()), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
  console.error(`\nFor the desktop app, run this once and start again:\n`);
  console.error(`  sudo chown root ${helper} && sudo chmod 4755 ${helper}\n`);
  return 'its sandbox helper lacks the rights it needs';
}

/**
 * @param {string[]} args
 * @returns {Promise<string | undefined>} why Electron could not run, if it could not
 */
async function runElectron(args) {
  if (!hasDisplay()) return 'there is no display';
  const obstacle = electronBinary() ? undefined : downloadElectron();
  if (obstacle) return obstacle;
  const electron = spawn(electronBinary(), [ROOT, ...args], {
    stdio: ['inherit', 'inherit', 'pipe'],
    // Editors that are built on Electron may leave this set, and it would make ours a plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  let log = '';
  electron.stderr?.on('data', (text) => {
    process.stderr.write(text);
    log = (log + text).slice(-20_000);
  });
  try {
    const [status, signal] = await once(electron, 'close');
    if (status === 0 || signal === 'SIGINT' || signal === 'SIGTERM') return undefined;
    return sandboxObstacle(log) ?? `it stopped with ${signal ?? `code ${status}`}`;
  } catch (error) {
    return error.message;
  }
}

installAndBuild();
// npm runs this in the project's root, but the user names files from where they are.
process.chdir(process.env.INIT_CWD ?? '.');
const args = process.argv.slice(2);
const obstacle = await runElectron(args);
if (obstacle) {
  console.error(`Electron cannot run here (${obstacle}), so the same app is served on loopback.`);
  const { main } = await import('../dist/node/cli.cjs');
  await main(['app', ...args, ...(hasDisplay() ? [] : ['--no-open'])]);
}
