/** What several selected items have in common, by kind. */
import { Focus, RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PairName } from '../../../src/design/design.ts';
import { bendBeams, bendOf, putBeams, setHubRadii, type Bend } from '../../../src/design/edits.ts';
import {
  isSamePair,
  pairOverride,
  resetPairs,
  setFootSizes,
  setPairBetas,
} from '../../../src/design/fillet-edits.ts';
import { alphaOf } from '../../../src/hub/fillet.ts';
import { ORIGIN } from '../../../src/math/vector.ts';
import { announce, edit, tryEdit, useDocument } from '../../state/document.ts';
import {
  countSelected,
  select,
  useReports,
  useSelected,
  useSelection,
  type Item,
  type Selected,
} from '../../state/selection.ts';
import { Button } from '../../ui/Button.tsx';
import { Labelled, NumberField, Segmented, Slider, VectorEntry } from '../../ui/fields.tsx';
import { countOf } from '../../ui/numbers.ts';
import type { Refusal } from '../../ui/refusal.ts';
import { ActionButton } from '../../widgets/action.tsx';
import { BetaField, betaText, sliderBeta } from '../../widgets/beta.tsx';
import { askedFootSize, FOOT_SIZE, footText, sliderSize } from '../../widgets/foot-size.ts';
import { DESELECT } from '../../widgets/view-actions.ts';
import { frameSelected, trySelectionEdit, tryShift } from './commands.ts';
import { useTools } from '../../state/tools.ts';

const BEND_NAMES: Record<Bend, string> = { straight: 'Straight', waisted: 'Waisted', bulged: 'Bulged' };

const areAlike = (values: readonly number[]) =>
  values.every((value) => Math.abs(value - values[0]) <= 1e-9 * Math.abs(value));

interface CommonFieldProps {
  label: string;
  values: readonly number[];
  unit?: string;
  onCommit: (value: number) => Promise<Refusal>;
}

/** Reads "mixed" where the values differ. */
const CommonField = ({ values, onCommit, ...props }: CommonFieldProps) => (
  <NumberField
    {...props}
    value={areAlike(values) ? values[0] : Infinity}
    infinity="mixed"
    positive
    step={0.05}
    onCommit={async (value) => (value === Infinity ? 'Type one number for all of them.' : onCommit(value))}
  />
);

function Kind({ kind, count, children }: { kind: Item['kind']; count: number; children: ReactNode }) {
  const items = useSelection((selection) => selection.items);
  const own = items.filter((item) => item.kind === kind);
  const plural = kind === 'foot' ? 'feet' : `${kind}s`;
  return (
    <div className="section">
      <div className="section-head">
        <h3 className="kind-count">{countOf(count, kind, plural)}</h3>
        <span className="push-right" />
        {own.length < items.length && (
          <Button label={`Keep only ${plural}`} small onClick={() => void select(own)} />
        )}
      </div>
      {children}
    </div>
  );
}

const HubFields = ({ hubs }: Pick<Selected, 'hubs'>) => (
  <Kind kind="hub" count={hubs.length}>
    <Labelled caption="Radius">
      <CommonField
        label="Hub radius"
        unit="mm"
        values={hubs.map((hub) => hub.radius)}
        onCommit={(radius) =>
          trySelectionEdit((design) =>
            setHubRadii(
              design,
              hubs.map((hub) => hub.id),
              radius,
            ),
          )
        }
      />
    </Labelled>
  </Kind>
);

function BeamFields({ beams }: Pick<Selected, 'beams'>) {
  const bends = new Set(beams.map(({ stub }) => bendOf(stub.profile)));
  const withMiddle = (midRadius: number) =>
    beams.map(({ hub, stub }) => ({ from: hub.id, to: stub.toward, midRadius }));
  return (
    <Kind kind="beam" count={beams.length}>
      <Segmented<string>
        label="Profile"
        options={BEND_NAMES}
        value={bends.size === 1 ? [...bends][0] : 'mixed'}
        onChange={(bend) =>
          void announce(
            trySelectionEdit((design, selected) => bendBeams(design, selected.beams, bend as Bend)),
          )
        }
      />
      <Labelled caption="Middle radius">
        <CommonField
          label="Middle radius"
          unit="mm"
          values={beams.map(({ stub }) => stub.midRadius)}
          onCommit={(radius) => trySelectionEdit((design) => putBeams(design, withMiddle(radius)))}
        />
      </Labelled>
    </Kind>
  );
}

interface CommonSliderProps {
  label: string;
  values: readonly number[];
  /** The largest value that each has room for; 0 where it has none. */
  rooms: readonly number[];
  /** Spoken where all the values are alike. */
  valueText: string;
  onChange: (value: number) => void;
}

/** Stands at the mean, and goes as far as the tightest has room. */
function CommonSlider({ values, rooms, valueText, ...slider }: CommonSliderProps) {
  const open = rooms.filter((room) => room > 0);
  return (
    <Slider
      {...slider}
      value={values.reduce((sum, value) => sum + value) / values.length}
      max={open.length > 0 ? Math.min(...open) : 0}
      valueText={areAlike(values) ? valueText : 'mixed'}
    />
  );
}

function FilletFields({ fillets }: { fillets: readonly PairName[] }) {
  const design = useDocument((document) => document.design);
  const reports = useReports((state) => state.hubs);
  const pairs = fillets.flatMap(
    (name) => reports.find((hub) => hub.id === name.hub)?.pairs.find((pair) => isSamePair(pair, name)) ?? [],
  );
  if (pairs.length === 0) return null;
  // The document is ahead of the reports, so the thumb follows the hand.
  const overrides = pairs.map((pair) => pairOverride(design, pair));
  const betas = pairs.map((pair, index) => (overrides[index] ? overrides[index].beta : pair.askedBeta));
  const alphas = betas.map(alphaOf);
  const rooms = pairs.map((pair) => alphaOf(pair.smallestBeta));
  const setBeta = (beta: number | null) => tryEdit((current) => setPairBetas(current, fillets, beta));
  const label = 'β of the selected fillets';
  return (
    <Kind kind="fillet" count={fillets.length}>
      <Labelled caption="Sharp to the largest that fits them all">
        <div className="common-beta">
          <CommonSlider
            label={label}
            values={alphas}
            rooms={rooms}
            valueText={betaText(betas[0])}
            onChange={(alpha) => void announce(setBeta(sliderBeta(alpha)))}
          />
          <span>β</span>
          {areAlike(alphas) ? (
            <BetaField label={label} beta={betas[0]} onCommit={setBeta} />
          ) : (
            <CommonField label={label} values={alphas} onCommit={setBeta} />
          )}
          <Button
            label="Reset the selected fillets"
            icon={RotateCcw}
            iconOnly
            small
            disabled={!overrides.some(Boolean)}
            onClick={() => void edit((current) => resetPairs(current, fillets))}
          />
        </div>
      </Labelled>
    </Kind>
  );
}

function FootFields({ feet }: Pick<Selected, 'feet'>) {
  const design = useDocument((document) => document.design);
  const reports = useReports((state) => state.hubs);
  const found = reports.flatMap(({ id, foot }) => (foot && feet.includes(id) ? { id, foot } : []));
  if (found.length === 0) return null;
  const ids = found.map(({ id }) => id);
  const sizes = found.map(({ id, foot }) => askedFootSize(design, id, foot));
  const rooms = found.map(({ foot }) => foot.largestSize);
  const setSize = (size?: number) => tryEdit((current) => setFootSizes(current, ids, size));
  const label = 'Size of the selected feet';
  return (
    <Kind kind="foot" count={found.length}>
      <Labelled caption="Sharp to the largest that fits them all">
        <div className="common-beta">
          <CommonSlider
            label={label}
            values={sizes}
            rooms={rooms}
            valueText={footText(sizes[0])}
            onChange={(size) => void announce(setSize(sliderSize(size)))}
          />
          <span>Size</span>
          {areAlike(sizes) ? (
            <NumberField label={label} value={sizes[0]} {...FOOT_SIZE} onCommit={setSize} />
          ) : (
            <CommonField label={label} values={sizes} onCommit={setSize} />
          )}
          <Button
            label="Reset the selected feet"
            icon={RotateCcw}
            iconOnly
            small
            disabled={!found.some(({ foot }) => foot.overridden)}
            onClick={() => void announce(setSize())}
          />
        </div>
      </Labelled>
    </Kind>
  );
}

export default function ManyInspector() {
  const selected = useSelected();
  const { hubs, beams, fillets, feet } = selected;
  const gridStep = useTools((tools) => tools.gridStep);
  return (
    <section className="panel" aria-label="Inspector">
      <div className="section">
        <div className="section-head">
          <h2>{countSelected(selected)} selected</h2>
          <span className="push-right" />
          <Button
            label="Zoom to selection"
            icon={Focus}
            iconOnly
            small
            onClick={() => void frameSelected()}
          />
          <ActionButton action={DESELECT} iconOnly small />
        </div>
        {hubs.length + beams.length > 0 && (
          <VectorEntry caption="Move by" unit="mm" value={ORIGIN} step={gridStep} onCommit={tryShift} />
        )}
      </div>
      {hubs.length > 0 && <HubFields hubs={hubs} />}
      {beams.length > 0 && <BeamFields beams={beams} />}
      {fillets.length > 0 && <FilletFields fillets={fillets} />}
      {feet.length > 0 && <FootFields feet={feet} />}
    </section>
  );
}
