import { Move3d, Plus } from 'lucide-react';
import { useState } from 'react';
import type { Body, Part } from '../../../../src/design/design.ts';
import { moveBody, removeBody, removeCutout } from '../../../../src/design/wall-edits.ts';
import { ORIGIN } from '../../../../src/math/vector.ts';
import { useDocument } from '../../../state/document.ts';
import { sizeOf } from '../../../state/part-edits.ts';
import { Button } from '../../../ui/Button.tsx';
import { VectorEntry } from '../../../ui/fields.tsx';
import { formatSize } from '../../../ui/numbers.ts';
import { chooseBodies } from '../../../widgets/action.tsx';
import { RemoveButton } from './RemoveButton.tsx';
import { tryWalls } from './try-walls.ts';
import '../part/part.css';

const Name = ({ name, part }: { name: string; part: Part }) => (
  <p className="part-mesh">
    <strong>{name}</strong>
    <span className="hint">{formatSize(sizeOf(part))}</span>
  </p>
);

function BodyRow({ body, index }: { body: Body; index: number }) {
  const [moves, setMoves] = useState(false);
  const name = (body.kind === 'mesh' && body.name) || `Body ${index + 1}`;
  return (
    <li>
      <div className="body-row">
        <Name name={name} part={body} />
        <Button
          label={`Move ${name}`}
          icon={Move3d}
          iconOnly
          small
          aria-pressed={moves}
          onClick={() => setMoves(!moves)}
        />
        <RemoveButton name={name} remove={(design) => removeBody(design, index)} />
      </div>
      {moves && (
        <VectorEntry
          caption="Shift"
          label={`Shift of ${name}`}
          unit="mm"
          value={body.shift ?? ORIGIN}
          step={0.5}
          onCommit={(shift) => tryWalls((design) => moveBody(design, index, shift))}
        />
      )}
    </li>
  );
}

/** The bodies, and what a 3MF's clipping mesh cuts out of a graph. */
export function BodyList() {
  const bodies = useDocument(({ design }) => design.bodies);
  const cutout = useDocument(({ design: { lattice } }) =>
    lattice.kind === 'graph' ? lattice.cutout : undefined,
  );
  return (
    <div className="fold" role="group" aria-label="Bodies">
      <div className="bodies-head">
        Bodies
        <Button
          label="Add"
          aria-label="Add a body"
          tip="Join a closed STL, OBJ or 3MF to the lattice, as a solid body"
          icon={Plus}
          data-adds
          small
          variant="outline"
          onClick={chooseBodies}
        />
      </div>
      {Boolean(bodies?.length) && (
        <ul className="wall-list">
          {bodies?.map((body, index) => (
            <BodyRow key={index} body={body} index={index} />
          ))}
        </ul>
      )}
      {cutout && (
        <div className="body-row">
          <Name
            name={`Cut out: ${(cutout.kind === 'mesh' && cutout.name) || `a ${cutout.kind}`}`}
            part={cutout}
          />
          <RemoveButton name="the cutout" remove={removeCutout} />
        </div>
      )}
    </div>
  );
}
