import { typicalMidRadius } from '../../../src/design/edits.ts';
import {
  changeLattice,
  firstGradedRadius,
  setLatticeRadius,
  type Generated,
} from '../../../src/design/lattice-edits.ts';
import { announce, tryEdit } from '../../state/document.ts';
import { NumberEntry, Segmented } from '../../ui/fields.tsx';
import { GradeFold } from './GradeFold.tsx';

const PROFILES = { straight: 'Straight', waisted: 'Waisted', bulged: 'Bulged' };
const RADIUS = { positive: true, step: 0.05, unit: 'mm' };

const tryRadius = (radius: number) => tryEdit((design) => setLatticeRadius(design, radius));
const tryMidRadius = (midRadius?: number) => tryEdit((design) => changeLattice(design, { midRadius }));

export function BeamFields({ lattice: { radius, midRadius } }: { lattice: Generated }) {
  const profile =
    midRadius === undefined || midRadius === radius ? 'straight' : midRadius < radius ? 'waisted' : 'bulged';
  return (
    <>
      <div className="field-row">
        <NumberEntry
          caption="Hub radius"
          label="Lattice radius"
          subject="Hub radius"
          {...RADIUS}
          value={radius}
          onCommit={tryRadius}
        />
        <NumberEntry
          caption="Mid-beam radius"
          {...RADIUS}
          value={midRadius ?? radius}
          onCommit={(next) => tryMidRadius(next === radius ? undefined : next)}
        />
      </div>
      <Segmented
        label="Beam profile"
        options={PROFILES}
        value={profile}
        onChange={(next) => void announce(tryMidRadius(typicalMidRadius(next, radius)))}
      />
    </>
  );
}

export const RadiusGradeFold = ({ lattice }: { lattice: Generated }) => (
  <GradeFold
    subject="radius"
    lattice={lattice}
    grade={lattice.radiusGrade}
    start={{ ...RADIUS, value: lattice.radius, onCommit: tryRadius }}
    firstEnd={firstGradedRadius(lattice)}
    onChange={(radiusGrade) => tryEdit((design) => changeLattice(design, { radiusGrade }))}
  />
);
