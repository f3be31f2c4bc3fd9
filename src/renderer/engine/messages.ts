/** What the page and its engine worker say to each other. */
import type { CALLS } from './calls.js';
import type { CallContext } from './context.js';

type Calls = typeof CALLS;
export type CallName = keyof Calls;
export type InputOf<Name extends CallName> = Parameters<Calls[Name]>[0];
export type OutputOf<Name extends CallName> = Awaited<ReturnType<Calls[Name]>>;
export type PartialOf<Name extends CallName> =
  Parameters<Calls[Name]> extends [unknown, CallContext<infer Partial>] ? Partial : never;

export type ToEngine =
  { kind: 'call'; id: number; name: CallName; input: unknown } | { kind: 'cancel' | 'accept'; id: number };

export type FromEngine =
  | { kind: 'progress'; id: number; fraction: number }
  | { kind: 'partial' | 'result'; id: number; value: unknown }
  | { kind: 'failure'; id: number; message: string };
