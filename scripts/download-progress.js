// Loaded before Electron's installer, which by itself is silent for half a minute and then says only "fetch failed".
const plainFetch = globalThis.fetch;

/**
 * @param {Error} error
 * @returns {never} the same error, once its first cause has been named
 */
function explain(error) {
  let cause = error;
  while (cause.cause instanceof Error) cause = cause.cause;
  console.error(`Error: ${cause.message || cause.code}`);
  throw error;
}

/**
 * Shows each hundredth on a terminal, and each tenth elsewhere.
 * @param {ReadableStream<Uint8Array>} body
 * @param {number} total its length, or 0 if that is unknown
 */
async function* showingProgress(body, total) {
  const { isTTY } = process.stdout;
  const stride = (total || 1e8) / (isTTY ? 100 : 10);
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
  let received = 0;
  try {
    for await (const piece of body) {
      const before = Math.floor(received / stride);
      received += piece.length;
      if (Math.floor(received / stride) > before || received === total)
        process.stdout.write(
          `${megabytes(received)}${total ? ` of ${megabytes(total)}` : ''} MB${isTTY ? '\r' : '\n'}`,
        );
      yield piece;
    }
  } catch (error) {
    explain(error);
  } finally {
    if (isTTY) process.stdout.write('\n');
  }
}

globalThis.fetch = async (url, options) => {
  const response = await plainFetch(url, options).catch(explain);
  if (!response.ok || !response.body) return response;
  const total = Number(response.headers.get('Content-Length'));
  return new Response(ReadableStream.from(showingProgress(response.body, total)), response);
};
