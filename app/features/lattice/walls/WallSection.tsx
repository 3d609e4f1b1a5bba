/** The line that sums up the walls. Their controls are loaded when it is unfolded. */
import { ChevronDown } from 'lucide-react';
import { lazy, Suspense } from 'react';
import type { Design } from '../../../../src/design/design.ts';
import { isFlush } from '../../../../src/design/sides.ts';
import { useDocument } from '../../../state/document.ts';
import { showWalls, useTools } from '../../../state/tools.ts';
import { countOf } from '../../../ui/numbers.ts';

const WallFields = lazy(() => import('./WallFields.tsx'));

function summaryOf({ lattice, bodies }: Design): string {
  const { skin, plates } = lattice;
  const present = [
    skin ? 'skin' : isFlush(lattice) && 'flush',
    plates?.length && countOf(plates.length, 'plate'),
    bodies?.length && countOf(bodies.length, 'body', 'bodies'),
  ];
  return present.filter(Boolean).join(', ') || 'none';
}

export function WallSection() {
  const isOpen = useTools(({ walls }) => walls !== undefined);
  const summary = useDocument(({ design }) => summaryOf(design));
  return (
    <div className="section walls">
      <h2>
        <button
          type="button"
          aria-expanded={isOpen}
          onClick={() => (isOpen ? useTools.setState({ walls: undefined }) : showWalls())}
        >
          Walls and cuts <span className="hint">{!isOpen && summary}</span>
          <ChevronDown size={14} />
        </button>
      </h2>
      <Suspense>{isOpen && <WallFields />}</Suspense>
    </div>
  );
}
