import { useId, type ReactNode } from 'react';
import type { Grade } from '../../../src/design/design.ts';
import type { Generated } from '../../../src/design/lattice-edits.ts';
import { announce } from '../../state/document.ts';
import { firstGrade } from '../../state/span.ts';
import {
  Labelled,
  NumberEntry,
  NumberField,
  Segmented,
  VectorEntry,
  type NumberFieldProps,
} from '../../ui/fields.tsx';
import type { Refusal } from '../../ui/refusal.ts';

interface FoldProps {
  label: string;
  onToggle: (on: boolean) => void;
  /** The feature's fields while it is on, and nothing while it is off. */
  children: ReactNode;
  /** Another feature decides. */
  disabled?: boolean;
}

/** A feature that takes one line until it is switched on. */
export function Fold({ label, onToggle, children, disabled }: FoldProps) {
  const id = useId();
  const on = Boolean(children);
  return (
    <div className="fold" role="group" aria-labelledby={id}>
      <label id={id} className="fold-head">
        {label}
        <input
          type="checkbox"
          role="switch"
          checked={on}
          disabled={disabled}
          onChange={() => onToggle(!on)}
        />
      </label>
      {children}
    </div>
  );
}

const DIRECTIONS = { x: 'X', y: 'Y', z: 'Z', point: 'Point' };

interface GradeFoldProps {
  /** What is graded, in lower case. */
  subject: string;
  lattice: Generated;
  grade: Grade | undefined;
  /** The value at the grade's start, with the rules for both ends. */
  start: Omit<NumberFieldProps, 'label'>;
  /** The value at the end of a new grade. */
  firstEnd: number;
  onChange: (grade: Grade | undefined) => Promise<Refusal>;
}

export function GradeFold({ subject, lattice, grade, start, firstEnd, onChange }: GradeFoldProps) {
  const name = `Graded ${subject}`;
  const set = (next?: Grade) => void announce(onChange(next));
  const [from, to] =
    grade?.kind !== 'axis'
      ? ['At the point', 'Far from it']
      : grade.axis === 'z'
        ? ['At the bottom', 'At the top']
        : ['low', 'high'].map((end) => `At ${end} ${DIRECTIONS[grade.axis]}`);
  return (
    <Fold
      label={`Grade the ${subject}`}
      onToggle={(on) => set(on ? firstGrade(lattice, 'axis', firstEnd) : undefined)}
    >
      {grade && (
        <>
          <Segmented
            label={`${name} direction`}
            options={DIRECTIONS}
            value={grade.kind === 'axis' ? grade.axis : 'point'}
            onChange={(axis) =>
              set(
                axis === 'point' ? firstGrade(lattice, axis, grade.to) : { kind: 'axis', axis, to: grade.to },
              )
            }
          />
          <div className="field-row">
            <NumberEntry
              caption={from}
              {...start}
              label={`${name} ${from.replace(/^./, (a) => a.toLowerCase())}`}
            />
            <NumberEntry
              caption={to}
              {...start}
              label={`${name} ${to.replace(/^./, (a) => a.toLowerCase())}`}
              value={grade.to}
              onCommit={(value) => onChange({ ...grade, to: value })}
            />
          </div>
          {grade.kind === 'point' && (
            <>
              <VectorEntry
                caption="Point"
                unit="mm"
                label={`${name} point`}
                value={grade.center}
                onCommit={(center) => onChange({ ...grade, center })}
              />
              <Labelled caption="Over a distance of" unit="mm">
                <NumberField
                  label={`${name} distance`}
                  value={grade.distance}
                  positive
                  onCommit={(distance) => onChange({ ...grade, distance })}
                />
              </Labelled>
            </>
          )}
        </>
      )}
    </Fold>
  );
}
