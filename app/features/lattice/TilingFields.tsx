import type { TiledLattice } from '../../../src/design/design.ts';
import { changeLattice } from '../../../src/design/lattice-edits.ts';
import { MAX_COUNT } from '../../../src/design/limits.ts';
import { tryReshape } from '../../state/open.ts';
import { Labelled } from '../../ui/Labelled.tsx';
import { VectorField } from '../../ui/VectorField.tsx';

const reshape = (change: Partial<TiledLattice>) => tryReshape((design) => changeLattice(design, change));

export function TilingFields({ lattice }: { lattice: TiledLattice }) {
  return (
    <>
      <Labelled caption="Cell size" unit="mm">
        <VectorField
          label="Cell size"
          value={lattice.cellSize}
          positive
          onCommit={async (cellSize) =>
            lattice.wrap && cellSize[0] !== lattice.cellSize[0]
              ? 'In a wrap, the inner radius, the angle and the count along X decide the width.'
              : reshape({ cellSize })
          }
        />
      </Labelled>
      {!lattice.part && (
        <Labelled caption="Cell count">
          <VectorField
            label="Cell count"
            value={lattice.counts}
            whole
            min={1}
            max={MAX_COUNT}
            onCommit={(counts) => reshape({ counts })}
          />
        </Labelled>
      )}
    </>
  );
}
