/** A field for each option that a format can list. */
import { useCallback, type ComponentType } from 'react';
import { MAX_LENGTH } from '../../../src/design/limits.ts';
import {
  DEFAULT_LAYER,
  type OptionName,
  type OutputFormat,
  type WriteOptions,
} from '../../../src/formats/writers.ts';
import type { Question } from '../../engine/pool.ts';
import type { Model } from '../../state/model.ts';
import { useReply } from '../../state/use-reply.ts';
import { Button } from '../../ui/Button.tsx';
import { Labelled, NumberEntry, NumberField, Slider } from '../../ui/fields.tsx';
import { formatNumber } from '../../ui/numbers.ts';
import { choose } from './exporting.ts';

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
  <NumberEntry
    caption="Layer thickness"
    value={layer}
    positive
    max={MAX_LENGTH}
    unit="mm"
    step={0.01}
    onCommit={(layer) => choose({ layer })}
  />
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

/** Finer than this share of the lattice's width, a contour looks no different and only takes longer. */
const FINEST = 1 / 4000;

/** The file itself, for a format that the browser can show. */
export function SlicePreview({ model, format, options }: FieldProps & { format: OutputFormat }) {
  const { min, max } = model.bounds;
  const tolerance =
    Math.max(options.tolerance ?? 0, FINEST * Math.max(max[0] - min[0], max[1] - min[1])) || undefined;
  const question = useCallback<Question<Blob>>(
    (api) => api.export.write(format.id, { ...options, tolerance }),
    [format, options, tolerance],
  );
  const { answer: file, fault, stale } = useReply(model.design, question);
  const show = useCallback(
    (image: HTMLImageElement | null) => {
      if (!image || !file) return;
      const address = URL.createObjectURL(file);
      image.src = address;
      // Once loaded, the picture no longer needs its address.
      image
        .decode()
        .catch(() => undefined)
        .finally(() => URL.revokeObjectURL(address));
    },
    [file],
  );
  return (
    <div className="slice-preview" aria-busy={stale}>
      {file ? <img ref={show} alt="The slice, seen from above" /> : <p>{fault ?? 'Slicing…'}</p>}
    </div>
  );
}
