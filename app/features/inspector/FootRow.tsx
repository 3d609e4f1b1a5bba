/** The foot of the inspected hub: its blend into the wall that it stands in. */
import { Info, RotateCcw, ScanSearch, TriangleAlert } from 'lucide-react';
import { setFootSizes } from '../../../src/design/fillet-edits.ts';
import { setEveryFoot } from '../../../src/design/wall-edits.ts';
import type { FootReport } from '../../../src/solid/reports.ts';
import { leaveCloseUp, lookAt, useIsCloseTo } from '../../state/camera/close-up.ts';
import { announce, tryEdit, useDocument } from '../../state/document.ts';
import { select, useInspector, useSelection, type Item } from '../../state/selection.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberField, Segmented, Slider } from '../../ui/fields.tsx';
import { formatLength, formatNumber } from '../../ui/numbers.ts';
import { perform } from '../../widgets/action.tsx';
import { askedFootSize, FOOT_SIZE, footText, sliderSize } from '../../widgets/foot-size.ts';
import { useItemRow } from './item-row.ts';
import './foot.css';

const SCOPES = { one: 'This foot', all: 'All feet' };

const millimetres = (length: number) => formatLength(length, 0, 2);

function warningOf({ askedSize, size, largestSize }: FootReport): string | undefined {
  if (largestSize === 0) return 'There is no room for a foot, so a crease remains.';
  return size < askedSize ? `Too large to fit: drawn with size ${formatNumber(size, 2)}.` : undefined;
}

function Remarks({ foot }: { foot: FootReport }) {
  const { size, smallestRadius, reach, sunk } = foot;
  const warning = warningOf(foot);
  return (
    <>
      {size > 0 && (
        <dl className="foot-figures">
          {Object.entries({
            'Smallest radius': smallestRadius,
            'Reach on beam': reach[0],
            'Reach on wall': reach[1],
          }).map(([name, length]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{millimetres(length)}</dd>
            </div>
          ))}
        </dl>
      )}
      {warning && (
        <p className="foot-remark" data-warns>
          <TriangleAlert size={12} />
          {warning}
        </p>
      )}
      {size > 0 && sunk > 0 && (
        <p className="foot-remark">
          <Info size={12} />
          The wall curves away, so the foot is sunk by {millimetres(sunk)} and leaves a shallow crease.
        </p>
      )}
    </>
  );
}

export default function FootRow({ hub, foot }: { hub: string; foot: FootReport }) {
  const item: Item = { kind: 'foot', hub };
  const selected = useSelection(({ items }) => items.at(0)?.kind === 'foot');
  const row = useItemRow(item, selected);
  const isClose = useIsCloseTo(item);
  const all = useInspector(({ allFeet }) => allFeet === true);
  const asked = useDocument(({ design }) => askedFootSize(design, hub, foot));
  const canReset = useDocument(({ design: { fillets } }) =>
    all ? Boolean(fillets.feet ?? fillets.footSizes) : fillets.footSizes?.some((own) => own.hub === hub),
  );
  const trySize = (size?: number) =>
    tryEdit((design) => (all ? setEveryFoot(design, size) : setFootSizes(design, [hub], size)));
  return (
    <div
      className="foot"
      role="group"
      aria-label="Foot"
      data-reduced={foot.size < foot.askedSize}
      {...row}
      onFocus={() => selected || void select([item])}
    >
      <div className="foot-head">
        <h3>Foot</h3>
        <Segmented
          label="Feet that an edit changes"
          options={SCOPES}
          value={all ? 'all' : 'one'}
          onChange={(scope) => useInspector.setState({ allFeet: scope === 'all' })}
        />
        <Button
          label="Look closely at the foot"
          icon={ScanSearch}
          iconOnly
          small
          aria-pressed={isClose}
          onClick={() =>
            void perform({ label: 'Close-up', run: isClose ? leaveCloseUp : () => lookAt(item) })
          }
        />
      </div>
      <div className="foot-size">
        <span className="hint">Size</span>
        <Slider
          label="Size of the foot"
          value={asked}
          max={foot.largestSize}
          valueText={footText(asked)}
          onChange={(size) => void announce(trySize(sliderSize(size)))}
        />
        <NumberField label="Size of the foot" value={asked} {...FOOT_SIZE} onCommit={trySize} />
        <Button
          label={all ? 'Reset all feet' : 'Reset the foot'}
          tip={all ? 'Let every foot follow the fillets again' : 'Follow the rule for feet again'}
          icon={RotateCcw}
          iconOnly
          small
          aria-disabled={!canReset}
          onClick={() => canReset && void announce(trySize())}
        />
      </div>
      <Remarks foot={foot} />
    </div>
  );
}
