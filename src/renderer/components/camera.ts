import { computed, signal } from '@preact/signals';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The content's point (x, y) lies at the pane's centre. */
interface View extends Point {
  readonly zoom: number;
}

const MARGIN = 24;
const MAX_ZOOM = 64;

/** Zoom and pan, shared by all the panes that show one thing. */
export class Camera {
  readonly content = signal<Size>({ width: 1, height: 1 });
  /** How many times its width and height there is to see, with what lies around the content. */
  readonly reach = signal<Size>({ width: 1, height: 1 });
  readonly pane = signal<Size>({ width: 1, height: 1 });
  /** Undefined while the content is fitted to the pane. */
  private readonly chosen = signal<View | undefined>(undefined);

  private readonly fitted = computed((): View => {
    const { width, height } = this.content.value;
    const pane = this.pane.value;
    const reach = this.reach.value;
    const margin = Math.min(MARGIN, pane.width / 40);
    const room = Math.max(
      1e-3,
      Math.min(
        (pane.width - 2 * margin) / (reach.width * width),
        (pane.height - 2 * margin) / (reach.height * height),
      ),
    );
    // Enlarging by a fraction would make some pixels wider than others, and a dither pattern would shimmer.
    return {
      zoom: room < 1 || !this.wholeZooms ? room : Math.min(MAX_ZOOM, Math.floor(room)),
      x: width / 2,
      y: height / 2,
    };
  });

  readonly view = computed((): View => this.chosen.value ?? this.fitted.value);

  /** Where the content's top left corner lies in the pane. */
  readonly corner = computed((): Point => {
    const { zoom, x, y } = this.view.value;
    const { width, height } = this.pane.value;
    return { x: Math.round(width / 2 - x * zoom), y: Math.round(height / 2 - y * zoom) };
  });

  constructor(private readonly wholeZooms: boolean = true) {}

  /** Content of a new size is fitted; the same size keeps its view. */
  show({ width, height }: Size): void {
    if (width === this.content.peek().width && height === this.content.peek().height) return;
    this.content.value = { width, height };
    this.fit();
  }

  fit(): void {
    this.chosen.value = undefined;
  }

  toContent(inPane: Point): Point {
    const { zoom } = this.view.value;
    return { x: (inPane.x - this.corner.value.x) / zoom, y: (inPane.y - this.corner.value.y) / zoom };
  }

  /** Keeps the point under `anchor`, a place in the pane, where it is. */
  zoomTo(wanted: number, anchor?: Point): void {
    const view = this.view.value;
    const zoom = Math.min(MAX_ZOOM, Math.max(Math.min(1, this.fitted.value.zoom / 2), wanted));
    const fixed = anchor ? this.toContent(anchor) : view;
    const shrink = view.zoom / zoom;
    this.moveTo({ zoom, x: fixed.x + (view.x - fixed.x) * shrink, y: fixed.y + (view.y - fixed.y) * shrink });
  }

  /** To the next power of two. */
  step(direction: 1 | -1): void {
    const level = direction * Math.log2(this.view.value.zoom);
    this.zoomTo(2 ** (direction * (Math.floor(level + 1e-6) + 1)));
  }

  panBy(across: number, down: number): void {
    const { zoom, x, y } = this.view.value;
    this.moveTo({ zoom, x: x - across / zoom, y: y - down / zoom });
  }

  private moveTo({ zoom, x, y }: View): void {
    const { width, height } = this.content.value;
    const reach = this.reach.value;
    const within = (place: number, side: number, times: number): number =>
      Math.min((side * (1 + times)) / 2, Math.max((side * (1 - times)) / 2, place));
    this.chosen.value = { zoom, x: within(x, width, reach.width), y: within(y, height, reach.height) };
  }
}
