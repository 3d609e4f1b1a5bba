import { useState } from 'react';
import type { TiledLattice, Wrap } from '../../../src/design/design.ts';
import { changeLattice, wrapTiling } from '../../../src/design/lattice-edits.ts';
import { announce } from '../../state/document.ts';
import { tryReshape } from '../../state/open.ts';
import { NumberEntry } from '../../ui/fields.tsx';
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
