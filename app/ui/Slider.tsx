import { Slider as Radix } from 'radix-ui';
import { clamp } from '../../src/math/vector.ts';
import './controls.css';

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
