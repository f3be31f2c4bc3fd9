import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { createHandler } from '../../../src/node/app/handler.js';
import { serveOnLoopback } from '../../../src/node/app/server.js';
import { scratch } from '../../support/command.js';

async function start() {
  const here = scratch({ 'page/index.html': 'the page', 'page/assets/a.js': 'code', 'secret.txt': 'secret' });
  const host = {
    root: here.path('page'),
    serve: async (_, bytes) => bytes,
    launchFiles: async () => ({ files: [], passedOver: [] }),
    maxUploadBytes: 1000,
  };
  const { server } = await serveOnLoopback(createHandler(host), 0);
  onTestFinished(() => void server.close().closeAllConnections());
  const { address, port } = server.address();
  const send = (path, { body = undefined, ...options } = {}) =>
    new Promise((resolve, reject) => {
      request({ host: address, port, path, ...options }, async (response) =>
        resolve({
          status: response.statusCode,
          headers: response.headers,
          text: (await response.toArray()).join(''),
        }),
      )
        .on('error', reject)
        .end(body);
    });
  return { send, address, port };
}

test('it serves the page on loopback, isolated and under a content security policy', async () => {
  const { send, address } = await start();
  const { headers, text } = await send('/');
  expect([address, text]).toEqual(['127.0.0.1', 'the page']);
  expect(headers).toMatchObject({
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  });
  expect(headers['content-security-policy']).toMatch(/default-src 'self'/);
  expect((await send('/assets/a.js')).headers['content-type']).toMatch(/javascript/);
});

test('it answers only its own Host and Origin', async () => {
  const { send, port } = await start();
  const status = async (headers) => (await send('/decode', { method: 'POST', headers, body: 'x' })).status;
  expect(await status({ Origin: `http://127.0.0.1:${port}` })).toBe(200);
  expect(await status({ Host: `localhost:${port}` })).toBe(200);
  for (const Host of [`other.example:${port}`, '127.0.0.1:1']) expect(await status({ Host })).toBe(403);
  for (const Origin of ['http://other.example', 'http://127.0.0.1:1', 'null'])
    expect(await status({ Origin })).toBe(403);
});

test.each([
  '/../secret.txt',
  '/%2e%2e/secret.txt',
  '/assets/..%2f..%2fsecret.txt',
  '/..\\secret.txt',
  '/assets',
  '/%00',
])('it serves nothing outside the page: %s', async (path) =>
  expect((await (await start()).send(path)).status).toBe(404),
);

test.each([{}, { 'Transfer-Encoding': 'chunked' }])('it limits uploads sent with %o', async (headers) => {
  const { send } = await start();
  const upload = (length) => send('/decode', { method: 'POST', headers, body: Buffer.alloc(length) });
  expect((await upload(1000)).status).toBe(200);
  expect(await upload(1001)).toMatchObject({ status: 413, text: expect.stringMatching(/limit of 1\.0 kB/) });
});

test('a port in use is reported', async () => {
  await expect(serveOnLoopback(async () => new Response(), (await start()).port)).rejects.toThrow(
    /in use; choose another/,
  );
});
