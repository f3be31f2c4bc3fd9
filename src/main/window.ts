/** The app's one window. On macOS the app outlives it, and opens another when one is needed. */
import { join } from 'node:path';
import { app, BrowserWindow, dialog, screen } from 'electron';
import { messageOf } from '../core/errors.js';
import { MENU_EVENT, type MenuCommand } from '../protocol/app-protocol.js';
import { PAGE } from './policy.js';
import { fitPlace, LEAST_SIZE, readPlace, writePlace } from './window-place.js';

export class MainWindow {
  private window: BrowserWindow | undefined;

  constructor(private readonly onPageGone: () => void) {}

  show(): void {
    if (this.window?.isMinimized()) this.window.restore();
    if (this.window) this.window.focus();
    else this.window = this.create();
  }

  /** As a user gesture, without which the page may not show a file dialogue. So no preload script is needed. */
  tell(command: MenuCommand): void {
    this.show();
    const script = `dispatchEvent(new CustomEvent('${MENU_EVENT}', { detail: '${command}' }))`;
    // It fails only if the page goes meanwhile.
    this.window?.webContents.executeJavaScript(script, true).catch(() => undefined);
  }

  /** Not with `showErrorBox`, which would stop this process, and so the page's requests, until it is dismissed. */
  warn(message: string, detail: string): void {
    if (this.window) void dialog.showMessageBox(this.window, { type: 'warning', message, detail });
  }

  private create(): BrowserWindow {
    const placeFile = join(app.getPath('userData'), 'window.json');
    const { maximized, ...bounds } = fitPlace(
      readPlace(placeFile),
      screen.getAllDisplays().map(({ workArea }) => workArea),
      screen.getPrimaryDisplay().workArea,
    );
    const window = new BrowserWindow({
      ...bounds,
      minWidth: LEAST_SIZE.width,
      minHeight: LEAST_SIZE.height,
      show: false,
      webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
    });
    window.once('ready-to-show', () => {
      // No sooner, as this shows the window too.
      if (maximized) window.maximize();
      window.show();
    });
    window.on('close', () =>
      writePlace(placeFile, { ...window.getNormalBounds(), maximized: window.isMaximized() }),
    );
    window.on('closed', () => {
      this.window = undefined;
      this.onPageGone();
    });
    window.webContents.on('will-navigate', (event) => event.preventDefault());
    window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
    window.webContents.on('render-process-gone', (_event, { reason }) => {
      if (reason !== 'clean-exit') void this.offerRestart(window, reason);
    });
    this.load(window);
    return window;
  }

  private load(window: BrowserWindow): void {
    window.loadURL(PAGE).catch((error: unknown) => {
      if (window.isDestroyed()) return;
      window.show();
      this.warn('The page cannot be loaded', `${messageOf(error)}; install Voronette again.`);
    });
  }

  /** A page that has run out of memory leaves its window blank. Asking first rules out a loop of crashes. */
  private async offerRestart(window: BrowserWindow, reason: string): Promise<void> {
    this.onPageGone();
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: 'The window stopped working',
      detail: `The system gives the cause as “${reason}”. Your files and settings are unharmed.`,
      buttons: ['Start Again', 'Close'],
      cancelId: 1,
    });
    if (window.isDestroyed()) return;
    if (response === 0) this.load(window);
    else window.close();
  }
}
