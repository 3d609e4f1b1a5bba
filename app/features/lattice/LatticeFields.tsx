/** The fields of a generated lattice: its tiling or foam, its beams, and its wrap. */
import { Dices } from 'lucide-react';
import { useState } from 'react';
import type { FoamLattice, TiledLattice, Wrap } from '../../../src/design/design.ts';
import { typicalMidRadius } from '../../../src/design/edits.ts';
import {
  changeFoam,
  changeLattice,
  firstGradedRadius,
  setLatticeRadius,
  wrapTiling,
  type Generated,
} from '../../../src/design/lattice-edits.ts';
import { MAX_COUNT } from '../../../src/design/limits.ts';
import { announce, tryEdit } from '../../state/document.ts';
import { tryRegenerate, tryReshape } from '../../state/open.ts';
import { Button } from '../../ui/Button.tsx';
import { Labelled, NumberEntry, NumberField, Segmented, VectorEntry } from '../../ui/fields.tsx';
import { countOf, formatNumber } from '../../ui/numbers.ts';
import { Fold, GradeFold } from './Fold.tsx';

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

/** Short enough to note down. */
const SEEDS = 10_000;

const tryFoam = (change: Partial<FoamLattice>) => tryRegenerate((design) => changeFoam(design, change));

const otherSeed = (seed: number) => (seed + 1 + Math.floor(Math.random() * (SEEDS - 1))) % SEEDS;

export function FoamFields({ lattice }: { lattice: FoamLattice }) {
  return (
    <>
      {!lattice.part && (
        <VectorEntry
          caption="Block size"
          unit="mm"
          value={lattice.extent}
          positive
          onCommit={(extent) => tryFoam({ extent })}
        />
      )}
      <div className="seed-row">
        <Labelled caption="Cell size" unit="mm">
          <NumberField
            label="Foam cell size"
            subject="Cell size"
            value={lattice.spacing}
            positive
            onCommit={(spacing) => tryFoam({ spacing })}
          />
        </Labelled>
        <NumberEntry
          caption="Seed"
          value={lattice.seed}
          whole
          min={0}
          onCommit={(seed) => tryFoam({ seed })}
        />
        <Button
          label="New seed"
          icon={Dices}
          iconOnly
          variant="outline"
          onClick={() => void announce(tryFoam({ seed: otherSeed(lattice.seed) }))}
        />
      </div>
    </>
  );
}

const PROFILES = { straight: 'Straight', waisted: 'Waisted', bulged: 'Bulged' };
export const RADIUS = { positive: true, step: 0.05, unit: 'mm' };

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

const tryWrap = (wrap: Wrap) => tryReshape((design) => changeLattice(design, { wrap }));

export function WrapFold({ lattice }: { lattice: TiledLattice }) {
  const { wrap, counts } = lattice;
  // Wrapping adds cells to close the ring. Unwrapping takes them away, unless the count was changed since.
  const [toggled, setToggled] = useState<{ flat: TiledLattice['counts']; ring: string }>();

  function toggle(on: boolean) {
    const outcome = tryReshape((design) => {
      if (!on) {
        return changeLattice(design, {
          wrap: undefined,
          counts: toggled?.ring === counts.join() ? toggled.flat : counts,
        });
      }
      const wrapped = wrapTiling(design);
      if (wrapped.lattice.kind === 'tiled') setToggled({ flat: counts, ring: wrapped.lattice.counts.join() });
      return wrapped;
    });
    void announce(outcome);
  }

  return (
    <Fold label="Wrap round a cylinder" onToggle={toggle}>
      {wrap && (
        <>
          <div className="field-row">
            <NumberEntry
              caption="Inner radius"
              label="Wrap inner radius"
              unit="mm"
              value={wrap.innerRadius}
              positive
              onCommit={(innerRadius) => tryWrap({ ...wrap, innerRadius })}
            />
            <NumberEntry
              caption="Angle"
              label="Wrap angle"
              unit="°"
              value={wrap.angle}
              positive
              max={360}
              step={15}
              onCommit={(angle) => tryWrap({ ...wrap, angle })}
            />
          </div>
          <p className="hint">
            X runs round and Y outward: {countOf(counts[0], 'cell')},{' '}
            {formatNumber((wrap.innerRadius * wrap.angle * Math.PI) / 180 / counts[0], 1)}&nbsp;mm wide on the
            inside.
          </p>
        </>
      )}
    </Fold>
  );
}
