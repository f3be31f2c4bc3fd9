/** Loads sharp when it is first needed: that takes longer than many a job. */
import Module, { createRequire } from 'node:module';
import type sharp from 'sharp';
import { messageOf, VoronetteError } from '../core/errors.js';

export type Sharp = typeof sharp;

// Not named `require`: the desktop app's bundler declares its own under that name, in the same scope.
const load = createRequire(import.meta.url);

/** The installation is at fault, whatever the file. */
export class DecoderError extends VoronetteError {
  constructor(cause: unknown) {
    super(`the image decoder cannot start (${messageOf(cause)}); install Voronette again`, { cause });
  }
}

let avoidsNative = false;
let loaded: Sharp | undefined;

export function loadSharp(): Sharp {
  if (loaded) return loaded;
  try {
    if (avoidsNative) substituteWebAssembly();
    return (loaded = load('sharp') as Sharp);
  } catch (error) {
    throw new DecoderError(error);
  }
}

/**
 * Makes `loadSharp` give sharp's WebAssembly build, which only the desktop app carries. On Linux the native one can
 * crash an Electron process, since each brings its own GLib (electron/electron#46323).
 */
export function avoidNativeSharp(): void {
  avoidsNative = true;
}

/** sharp has no switch for this, so the WebAssembly addon is put in the module cache under the native one's name. */
function substituteWebAssembly(): void {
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
