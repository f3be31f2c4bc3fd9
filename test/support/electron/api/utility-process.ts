import { fork } from 'node:child_process';
import { constants } from 'node:os';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import type { UtilityProcess } from 'electron';
import type { AppCalls, FromUtility, ToUtility } from '../contract.js';
import { allowOnly, emitter, model, refuse } from '../strict.js';
import { needReady } from './app.js';

type Events = {
  message: [message: unknown];
  error: [type: 'FatalError', location: string, report: string];
  exit: [code: number];
};

let fatalText: string | undefined;
const addons: string[] = [];

export const utilityProcess = model<typeof Electron.UtilityProcess>('utilityProcess', {
  fork(script, args = [], options) {
    needReady('utilityProcess');
    allowOnly("fork's options", options, ['serviceName']);
    const events = emitter<Events, UtilityProcess>('a utility process', ['message', 'error', 'exit']);
    // In the bundle, all the stand-in's files lie side by side.
    const child = fork(join(import.meta.dirname, 'utility.mjs'), [script, ...args], {
      serialization: 'advanced',
    });
    // Even one that hangs ends with the app.
    process.once('exit', () => child.kill('SIGKILL'));
    child.on('message', (message: FromUtility) =>
      'addon' in message ? addons.push(message.addon) : events.emit('message', structuredClone(message.data)),
    );
    child.on('close', (code, signal) =>
      events.emit('exit', signal ? constants.signals[signal] : Number(code)),
    );
    return model<UtilityProcess>('a utility process', {
      ...events.members,
      kill: () => child.kill(),
      postMessage(data: unknown, transfer) {
        if (transfer) refuse('transferring ports');
        const message: ToUtility = { data, isFatal: !!fatalText && serialize(data).includes(fatalText) };
        // One that has ended drops it.
        child.send(message, () => undefined);
      },
    });
  },
});

export const utilityCalls = {
  killUtilityAt: (text) => void (fatalText = text),
  addons: () => addons,
} satisfies Partial<AppCalls>;
