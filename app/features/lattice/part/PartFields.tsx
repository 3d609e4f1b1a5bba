import { Eye, EyeOff, FolderOpen, Scaling } from 'lucide-react';
import type { Part, TiledLattice } from '../../../../src/design/design.ts';
import { changeLattice } from '../../../../src/design/lattice-edits.ts';
import { MAX_LENGTH } from '../../../../src/design/limits.ts';
import { ORIGIN } from '../../../../src/math/vector.ts';
import { announce, tryEdit, useDocument } from '../../../state/document.ts';
import { fillShape, setPart, sizeOf, suitPart, type ShapeKind } from '../../../state/part-edits.ts';
import { tryRegenerate } from '../../../state/open.ts';
import { useView } from '../../../state/view.ts';
import { Button } from '../../../ui/Button.tsx';
import { NumberEntry, Segmented, VectorEntry } from '../../../ui/fields.tsx';
import { formatSize } from '../../../ui/numbers.ts';
import { chooseFiles } from '../../../widgets/action.tsx';
import { Fold } from '../Fold.tsx';
import './part.css';

const SHAPES = { box: 'Box', cylinder: 'Cylinder', sphere: 'Sphere' };
const LENGTH = { positive: true, max: MAX_LENGTH };

const tryPart = (part: Part) => tryRegenerate((design) => setPart(design, part));

function Sizes({ part }: { part: Part }) {
  if (part.kind === 'mesh') {
    return (
      <p className="part-mesh">
        <strong>{part.name ?? 'A mesh'}</strong>
        <span className="hint">{formatSize(sizeOf(part))}</span>
      </p>
    );
  }
  if (part.kind === 'box') {
    return (
      <VectorEntry
        caption="Size"
        unit="mm"
        label="Part size"
        {...LENGTH}
        value={part.size}
        onCommit={(size) => tryPart({ ...part, size })}
      />
    );
  }
  return (
    <div className="field-row">
      <NumberEntry
        caption="Radius"
        label="Part radius"
        unit="mm"
        {...LENGTH}
        value={part.radius}
        onCommit={(radius) => tryPart({ ...part, radius })}
      />
      {part.kind === 'cylinder' && (
        <NumberEntry
          caption="Height"
          label="Part height"
          unit="mm"
          {...LENGTH}
          value={part.height}
          onCommit={(height) => tryPart({ ...part, height })}
        />
      )}
    </div>
  );
}

const tryPlace = (change: Pick<TiledLattice, 'shift' | 'turn'>) =>
  tryEdit((design) => changeLattice(design, change));

function PlaceFold({ lattice: { shift, turn } }: { lattice: TiledLattice }) {
  return (
    <Fold
      label="Shift and turn the lattice"
      onToggle={(on) => void announce(tryPlace({ shift: on ? ORIGIN : undefined, turn: undefined }))}
    >
      {(shift ?? turn) && (
        <>
          <VectorEntry
            caption="Shift"
            unit="mm"
            value={shift ?? ORIGIN}
            step={0.5}
            onCommit={(next) => tryPlace({ shift: next })}
          />
          <VectorEntry
            caption="Turn"
            unit="°"
            value={turn ?? ORIGIN}
            min={-360}
            max={360}
            step={5}
            onCommit={(next) => tryPlace({ turn: next })}
          />
        </>
      )}
    </Fold>
  );
}

export default function PartFields({ part }: { part: Part }) {
  const lattice = useDocument(({ design }) => design.lattice);
  const hidesPart = useView((view) => view.hidesPart);
  return (
    <>
      <Segmented
        label="Part shape"
        options={SHAPES}
        value={part.kind === 'mesh' ? undefined : part.kind}
        onChange={(kind: ShapeKind) => void announce(tryRegenerate((design) => fillShape(design, kind)))}
      />
      <Sizes part={part} />
      <div className="part-actions">
        <Button label="Load STL or OBJ" icon={FolderOpen} small variant="outline" onClick={chooseFiles} />
        <Button
          label="Suit the cell size and radius to the part"
          icon={Scaling}
          small
          iconOnly
          onClick={() => void announce(tryRegenerate(suitPart))}
        />
        {!lattice.skin && (
          <Button
            label={hidesPart ? 'Show the part' : 'Hide the part'}
            icon={hidesPart ? EyeOff : Eye}
            small
            iconOnly
            onClick={() => useView.setState({ hidesPart: !hidesPart })}
          />
        )}
      </div>
      {lattice.kind === 'tiled' && <PlaceFold lattice={lattice} />}
    </>
  );
}
