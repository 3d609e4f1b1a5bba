import { useMemo } from 'react';
import type { Highlight, Look } from '../../../src/render/look.ts';
import type { HubOutline } from '../../engine/workers/edit-queries.ts';
import { useAppearance } from '../../state/display.ts';
import { stubsOf, useOutlines, useReportedOutlines, useSelection, type Item } from '../../state/selection.ts';

/** Undefined for an item that the solid no longer has. */
function highlightOf(item: Item, hubs: ReadonlyMap<string, HubOutline>): Highlight | undefined {
  const hub = hubs.get(item.hub);
  if (!hub) return undefined;
  const [first, second] = stubsOf(item).map((id) => hub.stubs.find((stub) => stub.toward === id)?.farCenter);
  if (item.kind === 'hub') return { kind: 'hub', center: hub.center };
  if (item.kind === 'beam') return first && { kind: 'beam', from: hub.center, to: first };
  return first && second && { kind: 'fillet', center: hub.center, toward: [first, second] };
}

/** The view's settings and the selection, in the renderer's terms. */
export function useLook(): Look {
  const appearance = useAppearance();
  const { items, hovered } = useSelection();
  const reports = useReportedOutlines();
  const outlines = useOutlines((state) => state.hubs);
  // Reports come with the picture and outlines just after it, so a report goes first.
  const hubs = useMemo(
    () => new Map([...outlines, ...reports.map((hub) => [hub.id, hub] as const)]),
    [outlines, reports],
  );
  return useMemo(
    () => ({
      ...appearance,
      selected: items.flatMap((item) => highlightOf(item, hubs) ?? []),
      hovered: hovered && highlightOf(hovered, hubs),
    }),
    [appearance, items, hovered, hubs],
  );
}
