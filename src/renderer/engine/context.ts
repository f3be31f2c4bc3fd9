/** What every call to the engine is given beside its input. */
export interface CallContext<Partial = never> {
  readonly signal: AbortSignal;
  readonly onProgress: (fraction: number) => void;
  /** Sends something to show before the result is ready. */
  readonly onPartial: (partial: Partial) => void;
  /**
   * Puts off a change to what the engine holds until the page takes this call's result. A result can cross with its
   * cancellation, and the engine would then work on one file while the page shows another.
   */
  readonly onAccepted: (change: () => void) => void;
}
