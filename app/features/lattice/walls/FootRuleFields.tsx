/** The rule for the blends from beams into walls. */
import { RotateCcw } from 'lucide-react';
import { useState } from 'react';
import type { FootRule } from '../../../../src/design/design.ts';
import { setFootRule } from '../../../../src/design/fillet-edits.ts';
import { resetFootSizes } from '../../../../src/design/wall-edits.ts';
import { announce, edit, tryEdit, useDocument } from '../../../state/document.ts';
import { Button } from '../../../ui/Button.tsx';
import { ChoiceEntry, NumberField, Slider } from '../../../ui/fields.tsx';
import { countOf } from '../../../ui/numbers.ts';
import { FOOT_SIZE, footText } from '../../../widgets/foot-size.ts';

const RULE_NAMES = { follow: 'As fillets', sharp: 'Sharp', size: 'Size' };

/** Feet need more room than fillets do. This size fits in a BCC of 20%. */
const FIRST_SIZE = 0.25;

const tryRule = (rule?: FootRule) => tryEdit((design) => setFootRule(design, rule));

export default function FootRuleFields() {
  const rule = useDocument(({ design }) => design.fillets.feet);
  const tuned = useDocument(({ design }) => design.fillets.footSizes?.length ?? 0);
  // Going back to a size brings back its value.
  const [lastSize, setLastSize] = useState(FIRST_SIZE);
  const size = typeof rule === 'object' ? rule.size : undefined;
  return (
    <>
      <ChoiceEntry
        caption="Feet, where beams meet walls"
        label="Rule for feet"
        options={RULE_NAMES}
        value={size !== undefined ? 'size' : rule ? 'sharp' : 'follow'}
        onChange={(kind) => {
          setLastSize(size ?? lastSize);
          void announce(
            tryRule({ follow: undefined, sharp: 'sharp' as const, size: { size: lastSize } }[kind]),
          );
        }}
      />
      {size !== undefined && (
        <div className="rule-row">
          <Slider
            label="Foot size"
            value={size}
            max={1}
            valueText={footText(size)}
            onChange={(next) => void announce(tryRule({ size: next }))}
          />
          <NumberField
            label="Foot size"
            value={size}
            {...FOOT_SIZE}
            onCommit={(next) => tryRule({ size: next })}
          />
        </div>
      )}
      {tuned > 0 && (
        <div className="section-head">
          <p className="hint">{countOf(tuned, 'foot', 'feet')} set by hand</p>
          <span className="push-right" />
          <Button label="Reset feet" icon={RotateCcw} small onClick={() => void edit(resetFootSizes)} />
        </div>
      )}
    </>
  );
}
