import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
);

/** Far apart in hue, and of a lightness that shows on both themes. */
export const seriesColour = (index: number): string =>
  `hsl(${(232 + 137.5 * index) % 360} 62% ${index % 2 === 0 ? 58 : 48}%)`;

export type ChartSetup = ChartConfiguration<'bar'> | ChartConfiguration<'line'>;

let shownCanvas: HTMLCanvasElement | undefined;

/** The chart that is on the stage, as a PNG. */
export function chartPicture(): Promise<Blob | null> {
  return new Promise((resolve) => (shownCanvas ? shownCanvas.toBlob(resolve) : resolve(null)));
}

/** Changes whenever the colours of the page may have. */
function useThemeChanges(): number {
  const [changes, setChanges] = useState(0);
  useLayoutEffect(() => {
    const note = (): void => setChanges((count) => count + 1);
    const [system, chosen] = [matchMedia('(prefers-color-scheme: dark)'), new MutationObserver(note)];
    system.addEventListener('change', note);
    chosen.observe(document.documentElement, { attributeFilter: ['data-theme'] });
    return (): void => {
      system.removeEventListener('change', note);
      chosen.disconnect();
    };
  }, []);
  return changes;
}

/** `version` says when `setup` is new. */
export function ChartView({
  setup,
  label,
  version,
}: {
  setup: ChartSetup;
  label: string;
  version: unknown;
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useThemeChanges();
  useLayoutEffect(() => {
    if (!canvas.current) return undefined;
    const { color, backgroundColor, borderColor, fontFamily } = getComputedStyle(canvas.current);
    Object.assign(Chart.defaults, { color, borderColor, animation: false, maintainAspectRatio: false });
    Chart.defaults.font.family = fontFamily;
    // An exported chart needs a background of its own.
    const paper = {
      id: 'paper',
      beforeDraw: ({ ctx, width, height }: Chart): void =>
        Object.assign(ctx, { fillStyle: backgroundColor }).fillRect(0, 0, width, height),
    };
    const chart = new Chart((shownCanvas = canvas.current), {
      ...setup,
      plugins: [paper],
    } as ChartConfiguration);
    return (): void => {
      shownCanvas = undefined;
      chart.destroy();
    };
  }, [version, theme]);
  return (
    <div class="chart">
      <canvas ref={canvas} role="img" aria-label={label} />
    </div>
  );
}
