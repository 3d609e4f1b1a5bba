import { RotateCcw } from 'lucide-react';
import { resetPairs } from '../../../src/design/edits.ts';
import { angleRuleOf, resetAngleRule } from '../../../src/design/fillet-edits.ts';
import type { PairReport } from '../../../src/solid/reports.ts';
import { Button } from '../../controls/Button.tsx';
import { countOf, formatNumber } from '../../controls/numbers.ts';
import { edit, useDocument } from '../../state/document.ts';
import { betaText } from '../beta.tsx';

/** Heads a hub's like pairs, with what has been set by hand for them. */
export function AngleHead({ angle, pairs }: { angle: number; pairs: readonly PairReport[] }) {
  const rule = useDocument(({ design }) => angleRuleOf(design, angle));
  const overridden = pairs.filter((pair) => pair.overridden);
  const degrees = `${formatNumber(angle, 1)}°`;
  return (
    <div className="angle-head">
      <h3>
        {degrees} <span>{pairs.length > 0 ? countOf(pairs.length, 'pair') : 'none listed here'}</span>
      </h3>
      {rule && (
        <Button
          label={`Lattice: ${betaText(rule.beta)}`}
          aria-label={`Lattice: ${betaText(rule.beta)}. Reset the rule for ${degrees}`}
          tip={`Remove the whole lattice’s rule for pairs at ${degrees}`}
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
