import { create } from 'zustand';
import type { Scope } from '../../src/solid/pairs.ts';
import { useSelection } from './selection.ts';

export type InspectorTab = 'fillets' | 'stubs';

interface Inspector {
  readonly tab: InspectorTab;
  /** Which pairs an edit of one β changes. */
  readonly scope: Scope;
  /** Until the user chooses, the pair's section is shown where there is room for it. */
  readonly showFigure?: boolean;
  /** Whether the viewport draws trimming planes and conics of tangency. */
  readonly showPlanes: boolean;
}

export const useInspector = create<Inspector>(() => ({
  tab: 'fillets',
  scope: 'pair',
  showPlanes: false,
}));

/** Selecting a fillet or a beam brings up its controls. */
export function startInspector() {
  useSelection.subscribe(({ items }, before) => {
    const kind = items.at(0)?.kind;
    if (items === before.items || kind === undefined || kind === 'hub') return;
    useInspector.setState({ tab: kind === 'beam' ? 'stubs' : 'fillets' });
  });
}
