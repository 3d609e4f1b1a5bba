import { useMemo } from 'react';
import type { PairName } from '../../../src/design/design.ts';
import type { StubReport } from '../../../src/solid/reports.ts';
import type { HubOutline } from '../../engine/workers/edit-queries.ts';
import { stubsOf, useOutlines, useSelection, type Item } from '../../state/selection.ts';

/** The selected items that the solid has, by kind. An undo can leave others in the selection. */
export interface Selected {
  readonly hubs: HubOutline[];
  readonly beams: { readonly hub: HubOutline; readonly stub: StubReport }[];
  readonly fillets: PairName[];
}

export function selectedOf(items: readonly Item[], outlines: ReadonlyMap<string, HubOutline>): Selected {
  const selected: Selected = { hubs: [], beams: [], fillets: [] };
  for (const item of items) {
    const hub = outlines.get(item.hub);
    const stubs = hub?.stubs.filter((stub) => stubsOf(item).includes(stub.toward)) ?? [];
    if (!hub || stubs.length < stubsOf(item).length) continue;
    if (item.kind === 'hub') selected.hubs.push(hub);
    else if (item.kind === 'beam') selected.beams.push({ hub, stub: stubs[0] });
    else selected.fillets.push(item);
  }
  return selected;
}

export function useSelected(): Selected {
  const items = useSelection((selection) => selection.items);
  const outlines = useOutlines((state) => state.hubs);
  return useMemo(() => selectedOf(items, outlines), [items, outlines]);
}

/** What a move takes along: the hubs, and both ends of each beam. A beam by itself moves its far end only. */
export function movedHubs({ hubs, beams }: Selected) {
  const isOneStub = hubs.length === 0 && beams.length === 1;
  const near = isOneStub ? [] : [...hubs, ...beams.map((beam) => beam.hub)];
  return new Map([
    ...near.map((hub) => [hub.id, hub.center] as const),
    ...beams.map(({ stub }) => [stub.toward, stub.farCenter] as const),
  ]);
}
