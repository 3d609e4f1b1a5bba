/** One field that scales every radius of a graph. */
import { useMemo } from 'react';
import type { Design, GraphLattice } from '../../../src/design/design.ts';
import { radiusSpan, scaleRadii } from '../../../src/design/radii.ts';
import { tryEdit } from '../../state/document.ts';
import { NumberEntry } from '../../ui/fields.tsx';
import { formatLength } from '../../ui/numbers.ts';
import { RADIUS } from './LatticeFields.tsx';

const withLargest = (radius: number) => (design: Design) => ({
  ...design,
  lattice: scaleRadii(design.lattice, radius / radiusSpan(design.lattice)[1]),
});

export default function GraphRadius({ lattice }: { lattice: GraphLattice }) {
  const [least, greatest] = useMemo(() => radiusSpan(lattice), [lattice]);
  if (lattice.hubs.length === 0) return null;
  const isGraded = least < greatest;
  return (
    <div className="labelled">
      <NumberEntry
        caption={isGraded ? 'Largest radius' : 'Radius of all hubs'}
        {...RADIUS}
        value={greatest}
        onCommit={(radius) => tryEdit(withLargest(radius))}
      />
      {isGraded && <p className="hint">All radii scale with it. The least is {formatLength(least)}.</p>}
    </div>
  );
}
