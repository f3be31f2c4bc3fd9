import { effect, signal } from '@preact/signals';
import type { Camera, Point } from './camera.js';
import { Latest } from './latest.js';

/** What lies under the pointer. It is asked afresh when the pointer moves, and when what `shown` reads changes. */
export class Probe<Shown, Value> extends Latest<Point & Shown, Value> {
  private readonly point = signal<Point | undefined>(undefined);

  constructor(camera: Camera, shown: () => Shown, answer: (question: Point & Shown) => Promise<Value>) {
    super(answer);
    // A place on one picture means nothing on another of a different size.
    camera.content.subscribe(() => this.move(undefined));
    effect(() => this.ask(this.point.value && { ...this.point.value, ...shown() }));
  }

  readonly move = (point: Point | undefined): void => void (this.point.value = point);
}
