/** Plain Chromium knows no scheme of ours, so a loopback port takes its place and hands each request to the app. */
import type { Privileges, Protocol } from 'electron';
import { serveOnLoopback } from '../../../../src/node/app/server.js';
import { allowOnly, model, refuse } from '../strict.js';
import { app, needReady } from './app.js';

/** With these, a page on the scheme has what one on loopback has: relative addresses, storage, isolation and fetch. */
const NEEDED = ['standard', 'secure', 'supportFetchAPI'] as const;

let privileged: Map<string, Privileges | undefined> | undefined;
const handlers = new Map<string, Parameters<Protocol['handle']>[1]>();
const addresses = new Map<string, Promise<{ address: string }>>();

export const protocol = model<Protocol>('protocol', {
  registerSchemesAsPrivileged(schemes) {
    if (app.isReady() || privileged) throw new Error('schemes are registered once, before the app is ready');
    for (const { privileges } of schemes)
      allowOnly("a scheme's privileges", privileges, [...NEEDED, 'stream']);
    privileged = new Map(schemes.map(({ scheme, privileges }) => [scheme, privileges]));
  },
  handle(scheme, handler) {
    needReady('protocol.handle');
    if (handlers.has(scheme)) throw new Error(`${scheme} already has a handler`);
    if (!NEEDED.every((name) => privileged?.get(scheme)?.[name]))
      refuse(`a scheme that is not ${NEEDED.join(', ')}`);
    handlers.set(scheme, handler);
  },
});

/** Where Chromium finds one of the app's pages. */
export async function addressOf(page: string): Promise<string> {
  const { protocol: scheme, host, pathname } = new URL(page);
  const handler = handlers.get(scheme.slice(0, -1)) ?? refuse(`loading ${page}, which has no handler`);
  const origin = `${scheme}//${host}`;
  async function forward({ url, method, body }: Request): Promise<Response> {
    const { pathname, search } = new URL(url);
    // With no Content-Length, which only the network would add.
    return handler(new Request(origin + pathname + search, { method, body, duplex: 'half' } as RequestInit));
  }
  const served = addresses.get(origin) ?? serveOnLoopback(forward, 0);
  addresses.set(origin, served);
  return new URL(pathname, (await served).address).href;
}
