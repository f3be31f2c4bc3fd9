import { expect } from 'vitest';

const bytesOf = ({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength);

// Vitest compares typed arrays key by key, which takes seconds for a picture. Any that differ are still left to it.
expect.addEqualityTesters([
  (a, b) =>
    (ArrayBuffer.isView(a) && a.constructor === b?.constructor && bytesOf(a).equals(bytesOf(b))) || undefined,
]);
