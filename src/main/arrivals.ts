/**
 * Gathers the paths that the system hands over into batches. Files opened together come one by one: on macOS each in
 * an event, and on Windows each from a process of its own. A batch stays open until the page takes it, which it can
 * only do after a quiet spell, so no path is lost and none is opened twice.
 */
export class Arrivals {
  private paths: string[] = [];
  private taken = false;
  private quiet: Promise<void> | undefined;

  /** `onBatch` is for a page that has already asked once. A new page asks by itself. */
  constructor(
    private readonly quietMilliseconds: number,
    private readonly onBatch: () => void,
  ) {}

  add(paths: readonly string[]): void {
    if (paths.length === 0) return;
    const isNewBatch = this.taken;
    if (isNewBatch) this.forget();
    this.paths = this.paths.concat(paths);
    this.quiet = new Promise((resolve) => setTimeout(resolve, this.quietMilliseconds));
    if (isNewBatch) this.onBatch();
  }

  async take(): Promise<readonly string[]> {
    let awaited: Promise<void> | undefined;
    while (awaited !== this.quiet) await (awaited = this.quiet);
    this.taken = true;
    return this.paths;
  }

  /** For when the page has gone: the next one starts without these files. */
  forget(): void {
    this.paths = [];
    this.taken = false;
  }
}
