import { useId } from 'react';
import './controls.css';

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
