import { Dices } from 'lucide-react';
import type { FoamLattice } from '../../../src/design/design.ts';
import { changeFoam } from '../../../src/design/lattice-edits.ts';
import { announce } from '../../state/document.ts';
import { tryRegenerate } from '../../state/edits/regenerate.ts';
import { Button } from '../../ui/Button.tsx';
import { Labelled, NumberEntry, NumberField, VectorEntry } from '../../ui/fields.tsx';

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
