import { useState } from 'react';
import type { TiledLattice, Wrap } from '../../../src/design/design.ts';
import { changeLattice, wrapTiling } from '../../../src/design/lattice-edits.ts';
import { announce } from '../../state/document.ts';
import { tryReshape } from '../../state/open.ts';
import { Labelled } from '../../ui/Labelled.tsx';
import { NumberField } from '../../ui/NumberField.tsx';
import { countOf, formatNumber } from '../../ui/numbers.ts';
import { Fold } from './Fold.tsx';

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
            <Labelled caption="Inner radius">
              <NumberField
                label="Wrap inner radius"
                unit="mm"
                value={wrap.innerRadius}
                positive
                onCommit={(innerRadius) => tryWrap({ ...wrap, innerRadius })}
              />
            </Labelled>
            <Labelled caption="Angle">
              <NumberField
                label="Wrap angle"
                unit="°"
                value={wrap.angle}
                positive
                max={360}
                step={15}
                onCommit={(angle) => tryWrap({ ...wrap, angle })}
              />
            </Labelled>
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
