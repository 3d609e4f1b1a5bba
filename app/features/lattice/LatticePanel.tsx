import { ChevronDown, CircleCheck, Pencil, RotateCcw, TriangleAlert } from 'lucide-react';
import { lazy, Suspense, useRef, useState } from 'react';
import type { Lattice } from '../../../src/design/design.ts';
import { clearEdits } from '../../../src/design/edits.ts';
import { edit, useDocument } from '../../state/document.ts';
import { useIsPictured } from '../../state/idle.ts';
import { useModel } from '../../state/model.ts';
import { checkProblems, useProblems, useProblemView } from '../../state/problems.ts';
import { Button } from '../../ui/Button.tsx';
import { countOf } from '../../ui/numbers.ts';
import { FilletRuleSection } from './FilletRuleSection.tsx';
import { BeamFields, FoamFields, RadiusGradeFold, TilingFields, WrapFold } from './LatticeFields.tsx';
import { latticeLabel } from './cell-labels.ts';
import { PartFold } from './part/PartFold.tsx';
import { WallSection } from './walls/WallSection.tsx';
import '../../ui/panels.css';
import './lattice.css';

const CellPicker = lazy(() => import('./CellPicker.tsx'));
const LatticeThumbnail = lazy(() => import('./Thumbnails.tsx'));
const GraphRadius = lazy(() => import('./GraphRadius.tsx'));
const CellEditor = lazy(() => import('./cell-editor/CellEditor.tsx'));

/** The present cell, as a button that opens the picker, and the way into the cell editor. */
function CellChooser({ lattice }: { lattice: Lattice }) {
  const [open, setOpen] = useState<'picker' | 'editor'>();
  const isPictured = useIsPictured();
  const button = useRef<HTMLButtonElement>(null);
  const label = lattice.kind === 'graph' ? 'Tile a cell instead' : latticeLabel(lattice);
  if (open === 'editor' && lattice.kind !== 'tiled') setOpen(undefined);

  function close() {
    setOpen(undefined);
    requestAnimationFrame(() => button.current?.focus());
  }

  return (
    <div className="cell-chooser">
      <button
        ref={button}
        type="button"
        className="cell-button"
        aria-label={`Cell: ${label}`}
        aria-haspopup="dialog"
        onClick={() => setOpen('picker')}
      >
        <span className="cell-button-picture">
          <Suspense>{isPictured && <LatticeThumbnail lattice={lattice} />}</Suspense>
        </span>
        <span>{label}</span>
        <ChevronDown size={14} />
      </button>
      {lattice.kind === 'tiled' && (
        <Button
          label="Edit the cell"
          icon={Pencil}
          iconOnly
          aria-pressed={open === 'editor'}
          onClick={() => setOpen(open === 'editor' ? undefined : 'editor')}
        />
      )}
      <Suspense>
        {open === 'picker' && (
          <CellPicker lattice={lattice} onClose={close} onEdit={() => setOpen('editor')} />
        )}
        {open === 'editor' && lattice.kind === 'tiled' && <CellEditor lattice={lattice} onClose={close} />}
      </Suspense>
    </div>
  );
}

const ProblemList = lazy(() => import('../../widgets/problems/ProblemList.tsx'));
const MendPreview = lazy(() => import('../../widgets/problems/MendPreview.tsx'));

function ProblemSection() {
  const { groups, checking, fault } = useProblems();
  const { isOpen, mending } = useProblemView();
  if (mending) {
    return (
      <Suspense>
        <MendPreview />
      </Suspense>
    );
  }
  if (fault) {
    return (
      <div className="section problems">
        <p className="hint" role="status">
          {fault}
        </p>
        <Button label="Check again" variant="outline" small onClick={() => void checkProblems()} />
      </div>
    );
  }
  if (groups.length === 0) {
    return (
      <div className="section problems" aria-busy={checking}>
        <p className="problem-state hint">
          <CircleCheck size={14} className="good" />
          {checking ? 'Checking…' : 'No problems found'}
        </p>
      </div>
    );
  }
  return (
    <details
      className="section problems"
      aria-busy={checking}
      open={isOpen}
      onToggle={(event) => useProblemView.setState({ isOpen: event.currentTarget.open })}
    >
      <summary className="problem-state">
        <TriangleAlert size={14} />
        {countOf(
          groups.reduce((sum, { count }) => sum + count, 0),
          'problem',
        )}
      </summary>
      <Suspense>{isOpen && <ProblemList />}</Suspense>
    </details>
  );
}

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
        <Suspense>{lattice.kind === 'graph' && <GraphRadius lattice={lattice} />}</Suspense>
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
      <WallSection />
      <FilletRuleSection />
      <ProblemSection />
    </section>
  );
}
