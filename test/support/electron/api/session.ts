import type { Event, FileSystemAccessRestrictedDetails as Details, Session } from 'electron';
import type { AppCalls } from '../contract.js';
import { emitter, model, newEvent, refuse } from '../strict.js';
import { needReady } from './app.js';
import { openWindow } from './browser-window.js';

type Answer = 'allow' | 'deny' | 'tryAgain';
type Events = {
  'file-system-access-restricted': [event: Event, details: Details, answer: (action: Answer) => void];
};

const events = emitter<Events, Session>('session', ['file-system-access-restricted']);
let check: Parameters<Session['setPermissionCheckHandler']>[0] = null;
let request: Parameters<Session['setPermissionRequestHandler']>[0] = null;

const defaultSession = model<Session>('defaultSession', {
  ...events.members,
  setPermissionCheckHandler: (handler) => void (check = handler),
  setPermissionRequestHandler: (handler) => void (request = handler),
});

export const session = model<typeof Electron.Session>('session', {
  get defaultSession() {
    needReady('session');
    return defaultSession;
  },
});

export const sessionCalls = {
  async mayWrite(path, isDirectory, isRestricted) {
    const { api, url } = openWindow().contents;
    if (isRestricted) {
      const details = model<Details>("a restricted path's details", { origin: url, isDirectory, path });
      const answer = await new Promise<Answer>((resolve) =>
        events.emit('file-system-access-restricted', newEvent(), details, resolve),
      );
      if (answer === 'tryAgain') refuse('choosing again');
      if (answer === 'deny') return false;
    }
    const details = { filePath: path, isDirectory, fileAccessType: 'writable', isMainFrame: false } as const;
    if (check?.(api, 'fileSystem', url, details)) return true;
    return new Promise((resolve) =>
      request ? request(api, 'fileSystem', resolve, { ...details, requestingUrl: url }) : resolve(true),
    );
  },
} satisfies Partial<AppCalls>;
