import type { TiledLattice } from '../../../src/design/design.ts';
import { changeLattice } from '../../../src/design/lattice-edits.ts';
import { MAX_COUNT } from '../../../src/design/limits.ts';
import { tryReshape } from '../../state/open.ts';
import { VectorEntry } from '../../ui/fields.tsx';

const reshape = (change: Partial<TiledLattice>) => tryReshape((design) => changeLattice(design, change));

export function TilingFields({ lattice }: { lattice: TiledLattice }) {
  return (
    <>
      <VectorEntry
        caption="Cell size"
        unit="mm"
        value={lattice.cellSize}
        positive
        onCommit={async (cellSize) =>
          lattice.wrap && cellSize[0] !== lattice.cellSize[0]
            ? 'In a wrap, the inner radius, the angle and the count along X decide the width.'
            : reshape({ cellSize })
        }
      />
      {!lattice.part && (
        <VectorEntry
          caption="Cell count"
          value={lattice.counts}
          whole
          min={1}
          max={MAX_COUNT}
          onCommit={(counts) => reshape({ counts })}
        />
      )}
    </>
  );
}
