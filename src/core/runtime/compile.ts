import { base64 } from 'virtual:kernels';

let compiled: WebAssembly.Module | undefined;

/** Undefined on an engine without SIMD. */
export function compileKernels(): WebAssembly.Module | undefined {
  if (compiled) return compiled;
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  if (WebAssembly.validate(bytes)) compiled = new WebAssembly.Module(bytes);
  return compiled;
}
