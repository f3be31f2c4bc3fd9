import { signal } from '@preact/signals';
import type { Point } from './camera.js';

/** Asks the engine what lies under the pointer, with one question under way at a time. */
export class Probe<Value> {
  readonly found = signal<(Point & { value: Value }) | undefined>(undefined);
  private point: Point | undefined;
  private asking = false;

  constructor(private readonly ask: (point: Point) => Promise<Value>) {}

  readonly move = (point: Point | undefined): void => {
    this.point = point;
    if (!point) this.found.value = undefined;
    else if (!this.asking) void this.answer();
  };

  private async answer(): Promise<void> {
    this.asking = true;
    for (let asked: Point | undefined; this.point && this.point !== asked;) {
      asked = this.point;
      const value = await this.ask(asked).catch(() => undefined);
      this.found.value = this.point && value !== undefined ? { ...asked, value } : undefined;
    }
    this.asking = false;
  }
}
