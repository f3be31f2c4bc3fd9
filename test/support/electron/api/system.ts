/** The main process's way to the test. */
import { SETTING_VARIABLE, type DesktopCalls, type Setting } from '../contract.js';
import { callOver } from '../link.js';

export const setting = JSON.parse(process.env[SETTING_VARIABLE] ?? '') as Setting;

export const desktop = callOver<DesktopCalls>(process);

/** Ends the process with no more of the app's work done, once the test has had all messages. */
export function exit(code: number): void {
  process.send?.({ id: -1 }, () => process.exit(code));
}
