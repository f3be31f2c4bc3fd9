/** A small chart of a file's size against its score. A click picks a score; the slider does that for a keyboard. */
import { useSignal } from '@preact/signals';
import type { JSX, TargetedMouseEvent } from 'preact';
import type { Measures } from '../../core/quality/goals.js';
import { formatBytes } from '../../core/units.js';

interface Props {
  /** From the best to the smallest. Undefined until they are known. */
  points: readonly Measures[] | undefined;
  /** The points are those of other settings. */
  stale: boolean;
  result: Measures | undefined;
  onPick: (score: number) => void;
}

const [WIDTH, HEIGHT] = [280, 92];
const [LEFT, RIGHT, TOP, BOTTOM] = [12, WIDTH - 12, 20, HEIGHT - 18];

function sizeAt(points: readonly Measures[], score: number): number {
  const below = points.findIndex((point) => point.score < score);
  if (below <= 0) return points[below === 0 ? 0 : points.length - 1].size;
  const [low, high] = [points[below], points[below - 1]];
  return low.size + ((high.size - low.size) * (score - low.score)) / (high.score - low.score);
}

export function SizeCurve({ points, stale, result, onPick }: Props): JSX.Element {
  const pointed = useSignal<number | undefined>(undefined);
  if (!points) return <div class="size-curve hint">Measuring sizes…</div>;
  const all = result ? [...points, result] : points;
  const scores = all.map(({ score }) => score);
  const [low, high] = [
    10 * Math.floor(Math.min(...scores) / 10),
    Math.min(100, 10 * Math.floor(Math.max(...scores) / 10) + 10),
  ];
  const largest = Math.max(...all.map(({ size }) => size));
  const across = (score: number): number => LEFT + ((RIGHT - LEFT) * (score - low)) / Math.max(1, high - low);
  const up = (size: number): number => BOTTOM - ((BOTTOM - TOP) * size) / largest;
  const [least, most] = [points[points.length - 1].score, points[0].score];

  function scoreUnder({ clientX, currentTarget }: TargetedMouseEvent<SVGSVGElement>): number {
    const { left, width } = currentTarget.getBoundingClientRect();
    const score = low + (((clientX - left) * (WIDTH / width) - LEFT) * (high - low)) / (RIGHT - LEFT);
    return Math.max(0, Math.min(Math.floor(most), Math.max(Math.ceil(least), Math.round(score))));
  }
  const line = points.map(({ score, size }) => `${across(score)},${up(size)}`).join(' ');
  const tick = 10 * Math.ceil((high - low + 1) / 70);
  const ticks = Array.from({ length: Math.floor((high - low) / tick) + 1 }, (_, at) => high - at * tick);
  const picked = pointed.value;
  return (
    <svg
      class={stale ? 'size-curve stale' : 'size-curve'}
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label="Size against score"
      onMouseMove={(event) => (pointed.value = scoreUnder(event))}
      onMouseLeave={() => (pointed.value = undefined)}
      onClick={(event) => onPick(scoreUnder(event))}
    >
      <polygon points={`${across(most)},${BOTTOM} ${line} ${across(least)},${BOTTOM}`} />
      <polyline points={line} />
      <line x1={LEFT} x2={RIGHT} y1={BOTTOM} y2={BOTTOM} />
      {ticks.map((score) => (
        <text key={score} x={across(score)} y={HEIGHT - 5} text-anchor="middle">
          {score}
        </text>
      ))}
      <text x={8} y={15} class={picked === undefined ? undefined : 'picked'}>
        {picked === undefined
          ? 'Size against score'
          : `About ${formatBytes(Math.round(sizeAt(points, picked)))} at ${picked}`}
      </text>
      {picked !== undefined && (
        <circle class="picked" cx={across(picked)} cy={up(sizeAt(points, picked))} r={3.5} />
      )}
      {result && <circle cx={across(result.score)} cy={up(result.size)} r={4} />}
    </svg>
  );
}
