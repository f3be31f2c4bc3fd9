/** The app's first host: one Electron window on the app:// scheme. All that can live elsewhere does. */
import { readFile } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { app, BrowserWindow, dialog, Menu, protocol, session } from 'electron';
import { MENU_EVENT, type MenuCommand } from '../protocol/app-protocol.js';
import { createHandler, type LaunchFile } from '../node/app/handler.js';
import { builtFile } from '../node/built-files.js';
import { readFailure } from '../node/files.js';
import { menuTemplate } from './menu.js';
import { fileArgument, isAllowedPermission, PAGE, SCHEME } from './policy.js';
import { serveInHelperProcess } from './service-client.js';

let window: BrowserWindow | undefined;
let launchFile: LaunchFile | undefined;

/** As a user gesture, without which the page may not show a file dialogue. So no preload script is needed. */
function tellPage(command: MenuCommand): void {
  const script = `dispatchEvent(new CustomEvent('${MENU_EVENT}', { detail: '${command}' }))`;
  void window?.webContents.executeJavaScript(script, true);
}

function showWindow(): void {
  if (window) {
    if (window.isMinimized()) window.restore();
    window.focus();
    return;
  }
  window = new BrowserWindow({
    width: 1360,
    height: 860,
    minWidth: 1024,
    minHeight: 700,
    show: false,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false },
  });
  window.once('ready-to-show', () => window?.show());
  window.on('closed', () => (window = launchFile = undefined));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  void window.loadURL(PAGE);
}

async function openFile(path: string | undefined): Promise<void> {
  await ready;
  try {
    if (path !== undefined) {
      launchFile = { name: basename(path), bytes: await readFile(path) };
      tellPage('launch');
    }
  } catch (error) {
    dialog.showErrorBox('The file cannot be opened', readFailure(path ?? '', error).message);
  }
  showWindow();
}

function setUp(): void {
  protocol.handle(
    SCHEME,
    createHandler({ root: builtFile('renderer'), serve: serveInHelperProcess, launchFile: () => launchFile }),
  );
  session.defaultSession.setPermissionCheckHandler((_contents, permission) =>
    isAllowedPermission(permission),
  );
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(isAllowedPermission(permission)),
  );
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(tellPage, process.platform)));
}

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
]);
const ready = app.whenReady().then(setUp);

const named = fileArgument(process.argv, app.isPackaged);
const firstFile = named && resolve(named);
if (app.requestSingleInstanceLock({ path: firstFile })) {
  // Chromium reorders a second instance's arguments, so that instance sends the path itself.
  app.on(
    'second-instance',
    (_event, _args, _folder, data) => void openFile((data as { path?: string }).path),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void openFile(path);
  });
  app.on('activate', () => void openFile(undefined));
  app.on('window-all-closed', () => process.platform === 'darwin' || app.quit());
  void openFile(firstFile);
} else {
  app.quit();
}
