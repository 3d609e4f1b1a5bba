import { Layers2 } from 'lucide-react';
import { memo } from 'react';
import type { Scope } from '../../../src/solid/pairs.ts';
import { Button } from '../../controls/Button.tsx';
import { Segmented } from '../../controls/Segmented.tsx';
import { useInspector } from '../../state/inspector.ts';

const SCOPES: Record<Scope, string> = { pair: 'This pair', hub: 'Like, in hub', lattice: 'Like, in lattice' };

export const ScopeBar = memo(function ScopeBar() {
  const { scope, showPlanes } = useInspector();
  return (
    <div className="scope-bar">
      <Segmented
        label="Pairs that an edit changes"
        options={SCOPES}
        value={scope}
        onChange={(next) => useInspector.setState({ scope: next })}
      />
      <Button
        label="Trimming planes and conics"
        icon={Layers2}
        iconOnly
        small
        role="switch"
        aria-checked={showPlanes}
        onClick={() => useInspector.setState({ showPlanes: !showPlanes })}
      />
    </div>
  );
});
