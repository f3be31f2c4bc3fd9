/**
 * A stand-in for Electron, on which tests run the built app.
 *
 *   api/         the `electron` module, as far as the app uses it
 *   processes/   what Node runs in place of Electron's main and utility processes
 *   desktop/     the test's side: the system, Chromium's windows and the user
 *
 * This file is what the two sides agree on.
 */
import type { Rectangle, Size } from 'electron';

export const SETTING_VARIABLE = 'ELECTRON_STAND_IN';

export interface Setting {
  /** The folder of the app's package.json. If it is named app.asar, the app is packaged. */
  readonly appPath: string;
  readonly args: readonly string[];
  /** What the main process is told. Its utility processes see the true one. */
  readonly platform: 'linux' | 'darwin';
  readonly userData: string;
  /** The primary display's is first. */
  readonly workAreas: readonly Rectangle[];
  readonly isFirstInstance: boolean;
}

export interface WindowState {
  bounds: Rectangle;
  visible: boolean;
  minimized: boolean;
  maximized: boolean;
  fullScreen: boolean;
}

/** What the system and the user can do to the app, and see of it. */
export interface AppCalls {
  becomeReady(): void;
  openFiles(paths: string[]): void;
  secondInstance(argv: string[], folder: string, data: unknown): void;
  activate(): void;
  quit(): void;
  /** Each item as 'Menu > Item'. One with a role goes by that. */
  menuItems(): string[];
  clickMenu(item: string): void;
  windowState(): WindowState | undefined;
  arrangeWindow(change: Partial<WindowState>): void;
  crashPage(): void;
  /** Whether the page may go to this address, and whether it may open it in a new window. */
  mayLeaveFor(url: string): [boolean, boolean];
  /** Whether the page gets the place that the user chose. If the app does not answer, this never does. */
  mayWrite(path: string, isDirectory: boolean, isRestricted: boolean): Promise<boolean>;
  /** From now on, a utility process is killed in the midst of any message that holds this text. */
  killUtilityAt(text: string): void;
  /** The native code that utility processes have loaded. */
  addons(): string[];
}

/** What the app asks of the system. */
export interface DesktopCalls {
  started(): void;
  notifyFirstInstance(argv: string[], folder: string, data: unknown): void;
  loadPage(url: string, size: Size): Promise<void>;
  runInPage(script: string): Promise<unknown>;
  pressKeys(keys: string): Promise<void>;
  closePage(): Promise<void>;
  /** The user chooses the first button. */
  showDialog(text: string): number;
}

export type ToUtility = { data: unknown; isFatal: boolean };
export type FromUtility = { data: unknown } | { addon: string };
