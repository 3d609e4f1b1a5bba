import { countOf } from '../../controls/numbers.ts';
import { useDocument } from '../../state/document.ts';
import { useModel } from '../../state/model.ts';
import { FilletRuleSection } from './FilletRuleSection.tsx';
import { ProblemSection } from './ProblemSection.tsx';
import { TilingFields } from './TilingFields.tsx';
import '../panels.css';
import './lattice.css';

function Summary() {
  const model = useModel((state) => state.model);
  return (
    <p className="hint">
      {model ? `${countOf(model.hubCount, 'hub')} · ${countOf(model.beamCount, 'beam')}` : 'Building…'}
    </p>
  );
}

export function LatticePanel() {
  const lattice = useDocument((document) => document.design.lattice);
  return (
    <section className="panel" aria-label="Lattice">
      <div className="section">
        <div className="section-head">
          <h2>Lattice</h2>
        </div>
        {lattice.kind === 'tiled' ? (
          <TilingFields lattice={lattice} />
        ) : (
          <p className="hint">This design lists its hubs and beams one by one. Click a hub to edit it.</p>
        )}
        <Summary />
      </div>
      <FilletRuleSection />
      <ProblemSection />
    </section>
  );
}
