/** The app's first host: one Electron window on the app:// scheme. All that can live elsewhere does. */
import { app, dialog, Menu, protocol, session } from 'electron';
import { messageOf } from '../core/errors.js';
import { createHandler } from '../node/app/handler.js';
import { findLaunchFiles, type Launch } from '../node/app/launch-files.js';
import { builtFile } from '../node/built-files.js';
import { Arrivals } from './arrivals.js';
import { menuTemplate } from './menu.js';
import { fileArguments, isAllowedPermission, restrictedPathAnswer, sandboxRemedy, SCHEME } from './policy.js';
import { serveInHelperProcess } from './service-client.js';
import { MainWindow } from './window.js';

/** Windows starts a process for each file of a selection, so they come further apart. */
const QUIET_MILLISECONDS = process.platform === 'win32' ? 750 : 100;
const MOST_FAILURES_SHOWN = 10;

const window = new MainWindow((): void => arrivals.forget());
const arrivals = new Arrivals(QUIET_MILLISECONDS, (): void => window.tell('launch'));

function reportUnread(failures: readonly Error[]): void {
  const lines = failures.slice(0, MOST_FAILURES_SHOWN).map(messageOf);
  if (failures.length > lines.length) lines.push(`and ${failures.length - lines.length} more`);
  window.warn(`${failures.length > 1 ? 'Some files' : 'A file'} cannot be opened`, lines.join('\n'));
}

async function launchFiles(): Promise<Launch> {
  const { failures, ...launch } = await findLaunchFiles(await arrivals.take(), (late) =>
    reportUnread([late]),
  );
  if (failures.length > 0) reportUnread(failures);
  return launch;
}

function setUp(): void {
  protocol.handle(
    SCHEME,
    createHandler({ root: builtFile('renderer'), serve: serveInHelperProcess, launchFiles }),
  );
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler((_contents, permission) => isAllowedPermission(permission));
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(isAllowedPermission(permission)),
  );
  defaultSession.on('file-system-access-restricted', (_event, { origin }, answer) =>
    answer(restrictedPathAnswer(origin)),
  );
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(menuTemplate((command) => window.tell(command), process.platform)),
  );
}

/** Without this the app would live on with no window, and hold the lock against every later start. */
function giveUp(cause: string): void {
  dialog.showErrorBox('Voronette cannot start', cause);
  app.exit(1);
}

function start(firstPaths: readonly string[]): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  const ready = app.whenReady().then(setUp);
  function open(paths: readonly string[]): void {
    ready
      .then(() => {
        arrivals.add(paths);
        window.show();
      })
      .catch((error: unknown) => giveUp(`${messageOf(error)}; install it again.`));
  }

  // Chromium reorders a second instance's arguments, so that instance sends the paths itself.
  app.on('second-instance', (_event, _args, _folder, data) =>
    open((data as { paths?: string[] } | null)?.paths ?? []),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open([path]);
  });
  app.on('activate', () => open([]));
  app.on('window-all-closed', () => process.platform === 'darwin' || app.quit());
  open(firstPaths);
}

const paths = fileArguments(process.argv, app.isPackaged);
const remedy = sandboxRemedy(process.argv, process.env.APPIMAGE);
if (remedy) {
  console.error(remedy);
  // Before that, Linux shows no dialogue.
  void app.whenReady().then(() => giveUp(remedy));
} else if (app.requestSingleInstanceLock({ paths })) start(paths);
else app.quit();
