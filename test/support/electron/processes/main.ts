/** Runs the app's entry as Electron's main process would: to its end, before any event. */
import { readFileSync } from 'node:fs';
import { register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { app, appCalls } from '../api/app.js';
import { windowCalls } from '../api/browser-window.js';
import { menuCalls } from '../api/menu.js';
import { sessionCalls } from '../api/session.js';
import { desktop, setting } from '../api/system.js';
import { utilityCalls } from '../api/utility-process.js';
import type { AppCalls } from '../contract.js';
import { answerOver } from '../link.js';

register(pathToFileURL(join(import.meta.dirname, 'resolve.mjs')));
process.on('disconnect', () => process.exit(1));
answerOver<AppCalls>(process, {
  ...appCalls,
  ...windowCalls,
  ...menuCalls,
  ...sessionCalls,
  ...utilityCalls,
});

const { appPath, args, platform } = setting;
process.argv = [process.execPath, ...(app.isPackaged ? [] : [appPath]), ...args];
Object.defineProperty(process, 'platform', { value: platform });
const { main } = JSON.parse(readFileSync(join(appPath, 'package.json'), 'utf8')) as { main: string };
void import(pathToFileURL(join(appPath, main)).href).then(() => desktop.started());
