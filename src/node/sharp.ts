/** Loads sharp when it is first needed: that takes longer than many a job. */
import Module, { createRequire } from 'node:module';
import type sharp from 'sharp';

export type Sharp = typeof sharp;

// Not named `require`: the desktop app's bundler declares its own under that name, in the same scope.
const load = createRequire(import.meta.url);

export function loadSharp(): Sharp {
  return load('sharp') as Sharp;
}

/**
 * Makes `loadSharp` give sharp's WebAssembly build. On Linux the native one can crash an Electron process, since each
 * brings its own GLib (electron/electron#46323). sharp has no switch for this, so the WebAssembly addon is put in the
 * module cache under the native one's name.
 */
export function avoidNativeSharp(): void {
  const fromSharp = createRequire(load.resolve('sharp'));
  for (const libc of ['', 'musl']) {
    let native: string;
    try {
      native = fromSharp.resolve(`@img/sharp-${process.platform}${libc}-${process.arch}/sharp.node`);
    } catch {
      continue;
    }
    const standIn = new Module(native);
    // sharp asks an x64 addon whether the processor is new enough for it.
    standIn.exports = Object.assign(load('@img/sharp-wasm32/sharp.node') as object, {
      _isUsingX64V2: (): boolean => true,
    });
    standIn.loaded = true;
    load.cache[native] = standIn;
  }
}
