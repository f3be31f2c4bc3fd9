/** The compiled form of registry/kernels.simd.ts, supplied at build time by scripts/kernels-plugin.js. */
declare module 'virtual:kernels' {
  export const base64: string;
}
