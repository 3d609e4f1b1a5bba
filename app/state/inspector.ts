import { create } from 'zustand';
import { useSelection } from './selection.ts';

export type InspectorTab = 'fillets' | 'stubs';

export const useInspector = create<{ tab: InspectorTab }>(() => ({ tab: 'fillets' }));

// Selecting a fillet or a beam brings up its controls.
useSelection.subscribe(({ items }, before) => {
  const kind = items.at(0)?.kind;
  if (items === before.items || kind === undefined || kind === 'hub') return;
  useInspector.setState({ tab: kind === 'beam' ? 'stubs' : 'fillets' });
});
