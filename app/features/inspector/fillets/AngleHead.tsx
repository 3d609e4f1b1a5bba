import { RotateCcw } from 'lucide-react';
import { angleRuleOf, resetAngleRule, resetPairs } from '../../../../src/design/fillet-edits.ts';
import type { PairReport } from '../../../../src/solid/reports.ts';
import { edit, useDocument } from '../../../state/document.ts';
import { Button } from '../../../ui/Button.tsx';
import { countOf, formatNumber } from '../../../ui/numbers.ts';
import { betaText } from '../../../widgets/beta.tsx';

const degreesText = (angle: number) => `${formatNumber(angle, 1)}°`;

/** The angles that these pairs really have: one, or the least and the greatest. */
export function anglesText(pairs: readonly PairReport[]): string {
  const angles = pairs.map(({ angle }) => angle);
  const [least, greatest] = [Math.min(...angles), Math.max(...angles)].map(degreesText);
  return least === greatest ? least : `${least} to ${greatest}`;
}

/**
 * Heads a hub's like pairs, with what has been set by hand for them. `angle` is the one that they have in the
 * undistorted cell, by which a rule names them. Stretching, wrapping, trimming or an edit gives them others.
 */
export function AngleHead({ angle, pairs }: { angle: number; pairs: readonly PairReport[] }) {
  const rule = useDocument(({ design }) => angleRuleOf(design, angle));
  const overridden = pairs.filter((pair) => pair.overridden);
  const nominal = degreesText(angle);
  const degrees = pairs.length > 0 ? anglesText(pairs) : nominal;
  const ruled =
    degrees === nominal ? `pairs at ${nominal}` : `pairs that the undistorted cell has at ${nominal}`;
  return (
    <div className="angle-head">
      <h3>
        {pairs.length > 0 ? degrees : 'Elsewhere'}{' '}
        <span>{pairs.length > 0 ? countOf(pairs.length, 'pair') : `rule for ${nominal}`}</span>
      </h3>
      {rule && (
        <Button
          label={`Lattice: ${betaText(rule.beta)}`}
          aria-label={`Lattice: ${betaText(rule.beta)}. Reset the rule for ${degrees}`}
          tip={`Remove the whole lattice’s rule for ${ruled}`}
          icon={RotateCcw}
          small
          onClick={() => void edit((current) => resetAngleRule(current, angle))}
        />
      )}
      {overridden.length > 1 && (
        <Button
          label={`Reset ${overridden.length}`}
          aria-label={`Reset ${overridden.length} pairs at ${degrees}`}
          tip="Let these pairs follow the lattice’s rule again"
          icon={RotateCcw}
          small
          onClick={() => void edit((current) => resetPairs(current, overridden))}
        />
      )}
    </div>
  );
}
