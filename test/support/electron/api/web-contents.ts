import type {
  Event,
  HandlerDetails,
  RenderProcessGoneDetails,
  Size,
  WebContents,
  WebContentsWillNavigateEventParams as Navigation,
} from 'electron';
import { emitter, model, newEvent, refuse } from '../strict.js';
import { addressOf } from './protocol.js';
import { desktop } from './system.js';

type Events = {
  'will-navigate': [details: Event<Navigation>];
  'render-process-gone': [event: Event, details: RenderProcessGoneDetails];
};

/** The page in a window. Chromium runs it, on the test's side. */
export class Contents {
  url = '';
  private loading: Promise<void> = Promise.resolve();
  private openHandler: Parameters<WebContents['setWindowOpenHandler']>[0] | undefined;
  private readonly events = emitter<Events, WebContents>('webContents', [
    'will-navigate',
    'render-process-gone',
  ]);

  readonly api = model<WebContents>('webContents', {
    ...this.events.members,
    setWindowOpenHandler: (handler) => void (this.openHandler = handler),
    executeJavaScript: (script, userGesture) =>
      userGesture
        ? this.loading.then(() => desktop.runInPage(script))
        : refuse('a script that is no user gesture'),
  });

  load(url: string, size: Size): Promise<void> {
    this.url = url;
    return (this.loading = addressOf(url).then((address) => desktop.loadPage(address, size)));
  }

  crash(): void {
    void desktop.closePage();
    this.events.emit('render-process-gone', newEvent(), { reason: 'oom', exitCode: 1 });
  }

  mayLeaveFor(url: string): [boolean, boolean] {
    const event = newEvent<Navigation>({ url, isSameDocument: false, isMainFrame: true, frame: null });
    this.events.emit('will-navigate', event);
    const answer = this.openHandler?.(model<HandlerDetails>("window.open's details", { url }));
    return [!event.defaultPrevented, answer?.action !== 'deny'];
  }
}
