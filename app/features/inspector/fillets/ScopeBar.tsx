import { Layers2 } from 'lucide-react';
import { memo } from 'react';
import type { Scope } from '../../../../src/solid/pairs.ts';
import { useInspector } from '../../../state/inspector.ts';
import { Button } from '../../../ui/Button.tsx';
import { Segmented } from '../../../ui/fields.tsx';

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
