/** What passes between the main process and its helper. */

/** The argument that has the helper use sharp's WebAssembly build. */
export const WEBASSEMBLY = 'webassembly';

export interface ServiceRequest {
  id: number;
  service: string;
  bytes: Uint8Array;
}

export type ServiceReply = { id: number; bytes: Uint8Array } | { id: number; failure: string };

/** A helper that ends before it has said 'started' has looked at no file. */
export type HelperMessage = 'started' | ServiceReply;
