/** A field for each option that a format can list. */
import type { ComponentType } from 'react';
import { MAX_LENGTH } from '../../../src/design/limits.ts';
import { DEFAULT_LAYER, type OptionName, type WriteOptions } from '../../../src/formats/registry.ts';
import type { Question } from '../../engine/pool.ts';
import type { Model } from '../../state/model.ts';
import { useReply } from '../../state/use-reply.ts';
import { Button } from '../../ui/Button.tsx';
import { Labelled } from '../../ui/Labelled.tsx';
import { NumberField } from '../../ui/NumberField.tsx';
import { formatNumber } from '../../ui/numbers.ts';
import { Slider } from '../../ui/Slider.tsx';
import { choose } from './choices.ts';

interface FieldProps {
  model: Model;
  options: WriteOptions;
}

const thinnestRadius: Question<number | null> = (api) => api.export.thinnest();

function Tolerance({ model, options: { tolerance } }: FieldProps) {
  const { answer: radius } = useReply(model.design, thinnestRadius);
  const shown = tolerance ?? (radius ? radius / 100 : undefined);
  return (
    <Labelled caption="Tolerance">
      <div className="export-row">
        {shown === undefined ? (
          <div className="field" />
        ) : (
          <NumberField
            label="Tolerance"
            value={shown}
            positive
            max={MAX_LENGTH}
            unit="mm"
            step={10 ** Math.floor(Math.log10(shown))}
            onCommit={(tolerance) => choose({ tolerance })}
          />
        )}
        <Button
          label="Default"
          variant="outline"
          small
          aria-disabled={tolerance === undefined}
          onClick={() => void choose({ tolerance: undefined })}
        />
      </div>
      <p className="hint">The largest gap to the exact surface. By default, 1% of the thinnest radius.</p>
    </Labelled>
  );
}

function Height({ model: { bounds }, options }: FieldProps) {
  const [low, high] = [bounds.min[2], bounds.max[2]];
  const height = options.height ?? (low + high) / 2;
  return (
    <Labelled caption="Height">
      <div className="export-row">
        <Slider
          label="Slice height"
          value={height - low}
          max={high - low}
          valueText={`${formatNumber(height)} mm`}
          onChange={(above) => void choose({ height: Number(formatNumber(low + above)) })}
        />
        <NumberField
          label="Height"
          value={height}
          unit="mm"
          step={0.1}
          onCommit={(height) => choose({ height })}
        />
      </div>
    </Labelled>
  );
}

const Layer = ({ options: { layer = DEFAULT_LAYER } }: FieldProps) => (
  <Labelled caption="Layer thickness">
    <NumberField
      label="Layer thickness"
      value={layer}
      positive
      max={MAX_LENGTH}
      unit="mm"
      step={0.01}
      onCommit={(layer) => choose({ layer })}
    />
  </Labelled>
);

const FIELDS: Readonly<Record<OptionName, ComponentType<FieldProps>>> = {
  tolerance: Tolerance,
  height: Height,
  layer: Layer,
};

export function OptionFields({ names, ...props }: FieldProps & { names: readonly OptionName[] }) {
  return names.map((name) => {
    const Field = FIELDS[name];
    return <Field key={name} {...props} />;
  });
}
