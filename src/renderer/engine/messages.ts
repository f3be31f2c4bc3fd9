/** What the page and its engine worker say to each other. */
import type { CALLS } from './calls.js';

export interface CallContext<Partial = never> {
  readonly signal: AbortSignal;
  readonly onProgress: (fraction: number) => void;
  /** Sends something to show before the result is ready. */
  readonly onPartial: (partial: Partial) => void;
}

type Calls = typeof CALLS;
export type CallName = keyof Calls;
export type InputOf<Name extends CallName> = Parameters<Calls[Name]>[0];
export type OutputOf<Name extends CallName> = Awaited<ReturnType<Calls[Name]>>;
export type PartialOf<Name extends CallName> =
  Parameters<Calls[Name]> extends [unknown, CallContext<infer Partial>] ? Partial : never;

export type ToEngine =
  { kind: 'call'; id: number; name: CallName; input: unknown } | { kind: 'cancel'; id: number };

export type FromEngine =
  | { kind: 'progress'; id: number; fraction: number }
  | { kind: 'partial' | 'result'; id: number; value: unknown }
  | { kind: 'failure'; id: number; message: string };
