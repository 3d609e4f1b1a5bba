import { countOf, formatNumber } from '../../controls/numbers.ts';
import { useDocument } from '../../state/document.ts';
import { useModel } from '../../state/model.ts';
import { subtract } from '../../../src/geometry/vector.ts';
import { FilletRuleSection } from './FilletRuleSection.tsx';
import { ProblemSection } from './ProblemSection.tsx';
import { TilingFields } from './TilingFields.tsx';
import '../panels.css';
import './lattice.css';

function Summary() {
  const model = useModel((state) => state.model);
  if (!model) return <p className="hint summary">Building…</p>;
  const extent = subtract(model.bounds.max, model.bounds.min).map((side) => formatNumber(side, 1));
  return (
    <p className="hint summary">
      {countOf(model.hubCount, 'hub')} · {countOf(model.beamCount, 'beam')}
      <br />
      {extent.join(' × ')} mm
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
