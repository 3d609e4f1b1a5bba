/** The controls that hold a value: numbers, vectors, choices and sliders, with their captions. */
import { Popover, Slider as Radix } from 'radix-ui';
import { createContext, useContext, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { create } from 'zustand';
import { AXES, clamp, perAxis, type Axis, type Vec3 } from '../../src/math/vector.ts';
import { asOwnGesture } from './gesture.ts';
import { explainRefusal, formatNumber, readNumber, type NumberRule } from './numbers.ts';
import { CANCELLED } from './refusal.ts';
import './controls.css';

/** A field under a caption takes the caption's unit after its number. */
const CaptionUnit = createContext<string | undefined>(undefined);

interface LabelledProps {
  caption: string;
  unit?: string;
  children: ReactNode;
}

/** A caption over some controls, which carry their own accessible names. */
export function Labelled({ caption, unit, children }: LabelledProps) {
  return (
    <div className="labelled">
      <div className="caption">
        {caption}
        {unit && <span className="caption-unit">{unit}</span>}
      </div>
      <CaptionUnit value={unit}>{children}</CaptionUnit>
    </div>
  );
}

export interface NumberFieldProps extends NumberRule {
  /** The accessible name. */
  label: string;
  /** The subject of every message, where the field's caption on the page is not its label. */
  subject?: string;
  value: number;
  /** May answer with the reason for turning the value down. */
  onCommit: (value: number) => Promise<string | undefined>;
  /** A letter shown before the number. */
  prefix?: string;
  /** Of the arrow keys; ten times as much with Shift. */
  step?: number;
  decimals?: number;
}

/** One field at a time explains itself, as its message covers the fields below it. */
const useRefusal = create<{ id?: string; message?: string }>(() => ({}));

/** Commits on Enter, on leaving and on the arrow keys. A refused value is explained, and the old one stays. */
export function NumberField({
  label,
  subject = label,
  value,
  onCommit,
  prefix,
  step = 1,
  decimals,
  ...rule
}: NumberFieldProps) {
  const [draft, setDraft] = useState<string>();
  const refusalId = useId();
  const refusal = useRefusal(({ id, message }) => (id === refusalId ? message : undefined));
  const setRefusal = (message?: string) => useRefusal.setState({ id: refusalId, message });
  const captionUnit = useContext(CaptionUnit);
  const read = (text: string) => readNumber(text, { unit: captionUnit, ...rule });
  const shown = value === Infinity && rule.infinity ? rule.infinity : formatNumber(value, decimals);

  async function submit(text: string) {
    setDraft(undefined);
    const typed = read(text);
    if (typeof typed === 'string') return setRefusal(`${subject} ${typed}.`);
    setRefusal(undefined);
    const cause = await onCommit(typed);
    if (cause && cause !== CANCELLED) setRefusal(explainRefusal(subject, typed, cause, text));
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Enter' && draft !== undefined) void submit(draft);
    if (event.key === 'Escape') setDraft(undefined);
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    const from = draft === undefined ? value : read(draft);
    if (typeof from === 'string' || from === Infinity) return;
    const change = (event.key === 'ArrowUp' ? step : -step) * (event.shiftKey ? 10 : 1);
    const next = formatNumber(from + change, 9);
    if (typeof read(next) === 'number') void submit(next);
  }

  return (
    <Popover.Root open={refusal !== undefined} onOpenChange={() => setRefusal(undefined)}>
      <Popover.Anchor asChild>
        <label className="field" data-invalid={refusal !== undefined}>
          {prefix && <span className="field-affix">{prefix}</span>}
          <input
            aria-label={label}
            aria-invalid={refusal !== undefined}
            aria-describedby={refusal && refusalId}
            inputMode="decimal"
            autoComplete="off"
            spellCheck={false}
            value={draft ?? shown}
            onChange={(event) => {
              setDraft(event.target.value);
              setRefusal(undefined);
            }}
            onFocus={(event) => event.target.select()}
            onBlur={() => draft !== undefined && asOwnGesture(() => submit(draft))}
            onKeyDown={onKeyDown}
          />
          {rule.unit && <span className="field-affix">{rule.unit}</span>}
        </label>
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={refusalId}
          role="alert"
          className="refusal"
          sideOffset={6}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onFocusOutside={(event) => event.preventDefault()}
        >
          {refusal}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

const AXIS_NAMES = ['X', 'Y', 'Z'];

interface VectorFieldProps extends Omit<NumberFieldProps, 'value' | 'onCommit' | 'prefix' | 'subject'> {
  value: Vec3;
  onCommit: (value: Vec3) => Promise<string | undefined>;
}

export function VectorField({ label, value, onCommit, ...props }: VectorFieldProps) {
  const withPart = (axis: Axis, part: number): Vec3 =>
    perAxis((each) => (each === axis ? part : value[each]));
  return (
    <div className="field-row">
      {AXES.map((axis) => (
        <NumberField
          key={axis}
          label={`${label} ${AXIS_NAMES[axis]}`}
          prefix={AXIS_NAMES[axis]}
          value={value[axis]}
          onCommit={(part) => onCommit(withPart(axis, part))}
          {...props}
        />
      ))}
    </div>
  );
}

interface SegmentedProps<Value extends string> {
  label: string;
  value: Value | undefined;
  /** The text of each choice. */
  options: Readonly<Record<Value, string>>;
  onChange: (value: Value) => void;
}

/** A few exclusive choices side by side. They are native radio buttons, so the arrow keys work. */
export function Segmented<Value extends string>({ label, value, options, onChange }: SegmentedProps<Value>) {
  const name = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {(Object.keys(options) as Value[]).map((option) => (
        <label key={option}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          {options[option]}
        </label>
      ))}
    </div>
  );
}

const STEPS = 100;

interface SliderProps {
  label: string;
  /** From 0 to `max`. */
  value: number;
  max: number;
  /** What a screen reader says of the value. */
  valueText: string;
  onChange: (value: number) => void;
  /** Called with true when a pointer takes hold, and with false when it lets go. */
  onDrag?: (dragging: boolean) => void;
}

export function Slider({ label, value, max, valueText, onChange, onDrag }: SliderProps) {
  const position = max > 0 ? Math.round(clamp(value / max, 0, 1) * STEPS) : 0;
  return (
    <Radix.Root
      className="slider"
      max={STEPS}
      value={[position]}
      disabled={!(max > 0)}
      onValueChange={([next]) => onChange((next * max) / STEPS)}
      onGotPointerCapture={() => onDrag?.(true)}
      onLostPointerCapture={() => onDrag?.(false)}
    >
      <Radix.Track className="slider-track">
        <Radix.Range className="slider-range" />
      </Radix.Track>
      <Radix.Thumb className="slider-thumb" aria-label={label} aria-valuetext={valueText} />
    </Radix.Root>
  );
}

/** A control's props, with a caption. That is also its accessible name, unless it has a label. */
type Captioned<Props> = Omit<Props, 'label'> & { caption: string; label?: string };

export const NumberEntry = ({ caption, ...props }: Captioned<NumberFieldProps>) => (
  <Labelled caption={caption}>
    <NumberField label={caption} {...props} />
  </Labelled>
);

/** Three fields have no room for a unit each, so it stands in the caption. */
export const VectorEntry = ({ caption, unit, ...props }: Captioned<VectorFieldProps>) => (
  <Labelled caption={caption} unit={unit}>
    <VectorField label={caption} {...props} />
  </Labelled>
);

export const ChoiceEntry = <Value extends string>({
  caption,
  ...props
}: Captioned<SegmentedProps<Value>>) => (
  <Labelled caption={caption}>
    <Segmented label={caption} {...props} />
  </Labelled>
);
