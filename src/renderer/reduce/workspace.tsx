import type { JSX } from 'preact';
import { paletteToHex } from '../../core/colour/hex.js';
import { MAPPING_ALGORITHMS } from '../../core/reduce/algorithms.js';
import { DITHER_NAMES } from '../../core/dither/table.js';
import { formatBytes, formatMilliseconds } from '../../core/units.js';
import { BlobImage } from '../components/blob-image.js';
import { DuoView } from '../components/duo-view.js';
import { plainChoices, Select, Slider } from '../components/fields.js';
import { Outcome, Progress } from '../components/status.js';
import { pickFiles } from '../files.js';
import { camera, handlingFile, openFile, picture, reducing, reduction, save, settings } from './state.js';

export function ReduceWorkspace(): JSX.Element {
  const { colors, dither, algorithm, metric } = settings.value;
  const change = (changes: Partial<typeof settings.value>): void =>
    void (settings.value = { ...settings.value, ...changes });
  const [before, after] = [picture.value, reduction.value];
  return (
    <main class="workspace">
      <section class="stage" aria-label="Picture">
        <Progress activities={[handlingFile, reducing]} />
        {before ? (
          <DuoView
            camera={camera}
            layout="split"
            left={{
              layers: <BlobImage blob={before.shown} alt="Original" />,
              caption: `Original · ${formatBytes(before.bytes)}`,
            }}
            right={{
              layers: after && <BlobImage blob={after.file} alt="Reduced" />,
              caption:
                after &&
                `${formatBytes(after.file.size)} · ${after.psnr.toFixed(1)} dB · ${formatMilliseconds(after.milliseconds)}`,
            }}
          />
        ) : (
          <p class="empty">Drop an image here</p>
        )}
      </section>
      <aside class="sidebar">
        <section>
          <button onClick={() => void pickFiles('image/*').then(([file]) => openFile(file))}>Open…</button>
          <Outcome activity={handlingFile} />
          <Slider
            label="Colours"
            min={2}
            max={256}
            logarithmic
            value={colors}
            onChange={(colors) => change({ colors })}
          />
          <Select
            label="Dither"
            choices={plainChoices(DITHER_NAMES)}
            value={dither}
            onChange={(dither) => change({ dither })}
          />
          <Select
            label="Algorithm"
            choices={plainChoices(MAPPING_ALGORITHMS)}
            value={algorithm}
            onChange={(algorithm) => change({ algorithm })}
          />
          <Select
            label="Metric"
            choices={plainChoices(['l2', 'l1', 'linf'])}
            value={metric}
            onChange={(metric) => change({ metric })}
          />
          <Outcome activity={reducing} />
          <div class="swatches" role="list" aria-label="Palette">
            {after &&
              paletteToHex(after.palette).map((hex) => (
                <span key={hex} role="listitem" title={hex} style={{ background: hex }} />
              ))}
          </div>
          <button class="primary" disabled={!after || reducing.progress.value !== undefined} onClick={save}>
            Save…
          </button>
        </section>
      </aside>
    </main>
  );
}
