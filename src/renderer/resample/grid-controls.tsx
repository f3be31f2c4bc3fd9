import type { JSX } from 'preact';
import { cellOf } from '../../core/resample/frame.js';
import { RESAMPLE_OPTIONS, type YAxis } from '../../core/resample/options.js';
import { formatNumber } from '../../core/units.js';
import { Check, Field, NumberInput, Select } from '../components/fields.js';
import { Outcome } from '../components/status.js';
import { TextField } from '../components/text-field.js';
import { changeGrid, frameAs, grid, reframing } from './grid.js';
import { isFilling, settings } from './state.js';

const Y_AXIS_TITLES: Record<YAxis, string> = { down: 'Down, as in images', up: 'Up, as on maps' };

const anyNumber = { min: -Number.MAX_VALUE, max: Number.MAX_VALUE, step: 'any' } as const;

function FrameControls(): JSX.Element {
  const { size, bounds, yAxis } = grid.value;
  const { right: method, rescale } = settings.value;
  const sides = cellOf(grid.value).map((side) => formatNumber(side, 4));
  return (
    <>
      <Field label="Size">
        {(id) => (
          <div class="row">
            {size.map((side, axis) => (
              <NumberInput
                key={axis}
                id={axis === 0 ? id : undefined}
                name={['Width', 'Height', 'Depth'][axis]}
                min={1}
                max={8192}
                value={side}
                onChange={(value) => changeGrid({ size: size.with(axis, value) })}
              />
            ))}
          </div>
        )}
      </Field>
      <TextField
        label="Cell"
        blank="to suit the samples"
        hint="Leave it empty for a size that suits the samples."
        value={new Set(sides).size === 1 ? sides[0] : sides.join(', ')}
        onChange={(text) =>
          frameAs({ method, rescale, cell: text ? text.split(/[\s,×]+/).map(Number) : undefined })
        }
      />
      <Outcome activity={reframing} />
      {size.map((_, axis) => (
        <Field key={axis} label={`${'xyz'[axis]} bounds`}>
          {(id) => (
            <div class="row">
              {[2 * axis, 2 * axis + 1].map((at) => (
                <NumberInput
                  key={at}
                  id={at % 2 === 0 ? id : undefined}
                  name={`${at % 2 === 0 ? 'Lowest' : 'Highest'} ${'xyz'[axis]}`}
                  {...anyNumber}
                  value={Number(formatNumber(bounds[at], 9))}
                  onChange={(value) => changeGrid({ bounds: bounds.with(at, value) })}
                />
              ))}
            </div>
          )}
        </Field>
      ))}
      <Select
        label="y axis"
        choices={RESAMPLE_OPTIONS.yAxis.choices.map((value) => ({ value, label: Y_AXIS_TITLES[value] }))}
        value={yAxis}
        onChange={(value) => changeGrid({ yAxis: value })}
      />
    </>
  );
}

export function GridControls(): JSX.Element {
  const { maxDistance } = grid.value;
  return (
    <>
      {!isFilling.value && <FrameControls />}
      <Field label="Reach" hint="Cells further from any sample stay empty. 0 sets no limit.">
        {(id) => (
          <NumberInput
            id={id}
            {...anyNumber}
            min={0}
            value={maxDistance}
            onChange={(value) => changeGrid({ maxDistance: value })}
          />
        )}
      </Field>
      <Check label="Nothing outside the samples' hull" {...settings.bind('hull')} />
      <Check label="Rescale the axes to equal extents" {...settings.bind('rescale')} />
    </>
  );
}
