/**
 * The library's declarations mention these two types, which TypeScript keeps in its DOM library. A Node project that
 * leaves that out still needs the names. Being empty, they merge with the full types where those are present.
 */
/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type */
declare global {
  namespace WebAssembly {
    interface Memory {}
    interface Module {}
  }
}

export {};
