/** All that the page needs from its host, as one function that Electron and the loopback server both mount. */
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join, relative, sep } from 'node:path';
import { messageOf, VoronetteError } from '../../core/errors.js';
import { formatBytes } from '../../core/units.js';
import {
  FILE_COUNT_HEADER,
  FILE_NAME_HEADER,
  MAX_UPLOAD_BYTES,
  ROUTES,
} from '../../protocol/app-protocol.js';
import type { Launch, LaunchFile } from './launch-files.js';

export type Handler = (request: Request) => Promise<Response>;

export interface AppHost {
  /** The folder of the built page. */
  readonly root: string;
  /** Runs one of `SERVICES` on some bytes. */
  serve(service: string, bytes: Uint8Array): Promise<Uint8Array>;
  /** The files named most lately. */
  launchFiles(): Promise<Launch>;
  readonly maxUploadBytes?: number;
}

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** The first two make the page cross-origin isolated, without which threads cannot share memory. */
const HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Content-Security-Policy':
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' blob: data:; " +
    "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

export function respond(
  status: number,
  body: Uint8Array | string | null,
  headers: Record<string, string> = {},
): Response {
  const type = typeof body === 'string' ? 'text/plain; charset=utf-8' : 'application/octet-stream';
  return new Response(body as BodyInit | null, {
    status,
    headers: { ...HEADERS, 'Content-Type': type, ...headers },
  });
}

/** Undefined if there is more than `limit`. */
async function readBody(request: Request, limit: number): Promise<Uint8Array | undefined> {
  if (Number(request.headers.get('Content-Length')) > limit) return undefined;
  const pieces: Uint8Array[] = [];
  let length = 0;
  const reader = request.body?.getReader();
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    if ((length += next.value.length) > limit) return undefined;
    // A copy, since the stream may reuse its buffer.
    pieces.push(new Uint8Array(next.value));
  }
  return Buffer.concat(pieces);
}

export function createHandler(host: AppHost): Handler {
  // Requests are looked up in this list and never joined to a path, so none can name a file outside the page.
  const files = new Map<string, string>([['/', join(host.root, 'index.html')]]);
  for (const entry of readdirSync(host.root, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(`/${relative(host.root, path).replaceAll(sep, '/')}`, path);
  }
  let batch: Launch = { files: [], passedOver: [] };

  async function launch(index: string | null): Promise<Response> {
    if (index === null) batch = await host.launchFiles();
    const count = { [FILE_COUNT_HEADER]: String(batch.files.length) };
    const file: LaunchFile | undefined = batch.files[Number(index ?? 0)];
    const bytes = await file?.read();
    return bytes
      ? respond(200, bytes, { ...count, [FILE_NAME_HEADER]: encodeURIComponent(file.name) })
      : respond(204, null, count);
  }

  async function post(request: Request, service: string): Promise<Response> {
    const limit = host.maxUploadBytes ?? MAX_UPLOAD_BYTES;
    const body = await readBody(request, limit);
    if (!body) return respond(413, `the file is larger than the app's limit of ${formatBytes(limit)}`);
    try {
      return respond(200, await host.serve(service, body));
    } catch (error) {
      return respond(error instanceof VoronetteError ? 422 : 500, messageOf(error));
    }
  }

  return async (request: Request): Promise<Response> => {
    const { pathname, searchParams } = new URL(request.url);
    if (request.method === 'POST' && ROUTES.services.some((route) => route === pathname))
      return post(request, pathname);
    if (request.method !== 'GET') return respond(405, 'not allowed');
    if (pathname === ROUTES.launch) return launch(searchParams.get('index'));
    if (pathname === ROUTES.passedOver) return respond(200, JSON.stringify(batch.passedOver));
    const path = files.get(pathname);
    if (!path) return respond(404, 'not found');
    return respond(200, await readFile(path), {
      'Content-Type': CONTENT_TYPES[extname(path)] ?? 'application/octet-stream',
    });
  };
}
