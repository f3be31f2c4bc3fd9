/** What every call to the engine is given beside its input. */
export interface CallContext<Partial = never> {
  readonly signal: AbortSignal;
  readonly onProgress: (fraction: number) => void;
  /** Sends something to show before the result is ready. */
  readonly onPartial: (partial: Partial) => void;
}
