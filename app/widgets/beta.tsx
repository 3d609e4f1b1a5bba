/** What every β control shares. */
import { roundBeta } from '../../src/design/fillet-edits.ts';
import { betaOf } from '../../src/hub/fillet.ts';
import { NumberField } from '../ui/fields.tsx';
import { formatNumber } from '../ui/numbers.ts';
import type { Refusal } from '../ui/refusal.ts';

/** The β at a slider's α, short enough to read in a file. Rounding up keeps the largest fillet within its room. */
export const sliderBeta = (alpha: number): number | null => roundBeta(betaOf(alpha));

export const betaText = (beta: number | null): string =>
  beta === null ? 'sharp' : `β ${formatNumber(beta)}`;

interface BetaFieldProps {
  label: string;
  beta: number | null;
  onCommit: (beta: number | null) => Promise<Refusal>;
}

export function BetaField({ label, beta, onCommit }: BetaFieldProps) {
  return (
    <NumberField
      label={label}
      value={beta ?? Infinity}
      infinity="sharp"
      positive
      step={0.01}
      onCommit={(value) => onCommit(value === Infinity ? null : value)}
    />
  );
}

export function BetaExplanation() {
  return (
    <>
      <p>Drag right for a larger fillet: from a sharp crease to the largest that fits.</p>
      <p>
        β falls as the fillet grows. In the paper’s equations αβ = ¼, the fillet grows with α, and β = ∞ is
        sharp, although its text says the opposite. Quador follows the equations, and the slider runs evenly
        in α.
      </p>
    </>
  );
}
