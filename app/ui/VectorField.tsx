import { AXES, type Axis, type Vec3 } from '../../src/math/vector.ts';
import { NumberField, type NumberFieldProps } from './NumberField.tsx';

const AXIS_NAMES = ['X', 'Y', 'Z'];

interface VectorFieldProps extends Omit<NumberFieldProps, 'value' | 'onCommit' | 'prefix' | 'subject'> {
  value: Vec3;
  onCommit: (value: Vec3) => Promise<string | undefined>;
}

export function VectorField({ label, value, onCommit, ...props }: VectorFieldProps) {
  const withPart = (axis: Axis, part: number): Vec3 => {
    const next: [number, number, number] = [...value];
    next[axis] = part;
    return next;
  };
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
