/** The app's second host: its handler on a loopback port. */
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream as NodeStream } from 'node:stream/web';
import { messageOf, VoronetteError } from '../../core/errors.js';
import { respond, type Handler } from './handler.js';

const LOOPBACK = '127.0.0.1';

/** Any page in the user's browser can send to this port. A foreign Host is DNS rebinding; a foreign Origin is worse. */
function isOwn({ headers: { host, origin }, socket: { localPort } }: IncomingMessage): boolean {
  const ownHost = host === `${LOOPBACK}:${localPort}` || host === `localhost:${localPort}`;
  return ownHost && (origin === undefined || origin === `http://${host}`);
}

async function answer(handler: Handler, incoming: IncomingMessage): Promise<Response> {
  if (!isOwn(incoming)) return respond(403, 'this server answers only its own page');
  const { method, url = '', headers } = incoming;
  if (!url.startsWith('/')) return respond(400, 'bad request');
  if (method !== 'GET' && method !== 'POST') return respond(405, 'not allowed');
  const upload = {
    body: Readable.toWeb(incoming) as ReadableStream,
    headers: { 'Content-Length': headers['content-length'] ?? '0' },
    duplex: 'half',
  };
  return handler(new Request(`http://${headers.host}${url}`, { method, ...(method === 'POST' && upload) }));
}

async function send(response: Response, outgoing: ServerResponse): Promise<void> {
  // A refused upload has not been read to its end, so its connection cannot be used again.
  outgoing.writeHead(response.status, {
    ...Object.fromEntries(response.headers),
    ...(!response.ok && { Connection: 'close' }),
  });
  if (response.body) await pipeline(Readable.fromWeb(response.body as NodeStream), outgoing);
  else outgoing.end();
}

/** Port 0 takes any free one. */
export async function serveOnLoopback(
  handler: Handler,
  port: number,
): Promise<{ server: Server; address: string }> {
  const server = createServer((incoming, outgoing) => {
    answer(handler, incoming)
      .catch((error: unknown) => respond(500, messageOf(error)))
      .then((response) => send(response, outgoing))
      .catch(() => outgoing.destroy());
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new VoronetteError(
      `cannot listen on port ${port}: ${inUse ? 'it is in use' : messageOf(error)}; choose another with --port`,
      { cause: error },
    );
  }
  return { server, address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/` };
}
