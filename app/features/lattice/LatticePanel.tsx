import { RotateCcw } from 'lucide-react';
import { clearEdits } from '../../../src/design/edits.ts';
import { edit, useDocument } from '../../state/document.ts';
import { useModel } from '../../state/model.ts';
import { Button } from '../../ui/Button.tsx';
import { countOf } from '../../ui/numbers.ts';
import { BeamFields, RadiusGradeFold } from './BeamFields.tsx';
import { CellChooser } from './CellChooser.tsx';
import { FilletRuleSection } from './FilletRuleSection.tsx';
import { FoamFields } from './FoamFields.tsx';
import { PartFold } from './part/PartFold.tsx';
import { ProblemSection } from './ProblemSection.tsx';
import { TilingFields } from './TilingFields.tsx';
import { WrapFold } from './WrapFold.tsx';
import '../../ui/panels.css';
import './lattice.css';

function Summary() {
  const model = useModel((state) => state.model);
  return (
    <p className="hint push-right">
      {model ? `${countOf(model.hubCount, 'hub')} · ${countOf(model.beamCount, 'beam')}` : 'Building…'}
    </p>
  );
}

const HandEdits = () => (
  <div className="section-head">
    <p className="hint">Edited by hand</p>
    <span className="push-right" />
    <Button
      label="Clear edits"
      icon={RotateCcw}
      small
      tip="Put every hub and beam back where the lattice has it"
      onClick={() => void edit(clearEdits)}
    />
  </div>
);

export function LatticePanel() {
  const lattice = useDocument((document) => document.design.lattice);
  return (
    <section className="panel" aria-label="Lattice">
      <div className="section">
        <div className="section-head">
          <h2>Lattice</h2>
          <Summary />
        </div>
        {lattice.kind === 'graph' && (
          <p className="hint">This design lists its hubs and beams one by one. Click a hub to edit it.</p>
        )}
        <CellChooser lattice={lattice} />
        {lattice.kind === 'tiled' && <TilingFields lattice={lattice} />}
        {lattice.kind === 'foam' && <FoamFields lattice={lattice} />}
        {lattice.kind !== 'graph' && (
          <>
            <BeamFields lattice={lattice} />
            <RadiusGradeFold lattice={lattice} />
            {lattice.kind === 'tiled' && !lattice.part && <WrapFold lattice={lattice} />}
            <PartFold part={lattice.part} />
            {lattice.edits && <HandEdits />}
          </>
        )}
      </div>
      <FilletRuleSection />
      <ProblemSection />
    </section>
  );
}
