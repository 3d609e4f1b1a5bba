import { useMemo } from 'react';
import { PLAIN, type Highlight, type Look } from '../../src/render/look.ts';
import { stubsOf, useOutlines, useReports, useSelection, type Item } from '../state/selection.ts';
import { useView } from '../state/view.ts';
import type { Outline } from '../workers/edit-queries.ts';

/** Undefined for an item that the solid no longer has. */
function highlightOf(item: Item, hubs: ReadonlyMap<string, Outline>): Highlight | undefined {
  const hub = hubs.get(item.hub);
  if (!hub) return undefined;
  const [first, second] = stubsOf(item).map((id) => hub.stubs.find((stub) => stub.toward === id)?.farCenter);
  if (item.kind === 'hub') return { kind: 'hub', center: hub.center };
  if (item.kind === 'beam') return first && { kind: 'beam', from: hub.center, to: first };
  return first && second && { kind: 'fillet', center: hub.center, toward: [first, second] };
}

/** The view's settings and the selection, in the renderer's terms. */
export function useLook(): Look {
  const colorByKind = useView((view) => view.colorByKind);
  const theme = useView((view) => view.theme);
  const { items, hovered } = useSelection();
  const reports = useReports((state) => state.hubs);
  const outlines = useOutlines((state) => state.hubs);
  // Reports come with the picture and outlines just after it, so a report goes first.
  const hubs = useMemo(
    () => new Map([...outlines, ...reports.map((hub) => [hub.id, hub] as const)]),
    [outlines, reports],
  );
  return useMemo(
    () => ({
      ...PLAIN,
      colorByKind,
      theme,
      selected: items.flatMap((item) => highlightOf(item, hubs) ?? []),
      hovered: hovered && highlightOf(hovered, hubs),
    }),
    [colorByKind, theme, items, hovered, hubs],
  );
}
