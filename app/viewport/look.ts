import { useMemo } from 'react';
import type { Highlight, Look } from '../../src/render/look.ts';
import type { HubReport } from '../../src/solid/reports.ts';
import { stubsOf, useReports, useSelection, type Item } from '../state/selection.ts';
import { useView } from '../state/view.ts';

/** Undefined for an item that the solid no longer has. */
function highlightOf(item: Item, hubs: readonly HubReport[]): Highlight | undefined {
  const hub = hubs.find((report) => report.id === item.hub);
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
  const hubs = useReports((reports) => reports.hubs);
  return useMemo(
    () => ({
      colorByKind,
      theme,
      selected: items.flatMap((item) => highlightOf(item, hubs) ?? []),
      hovered: hovered && highlightOf(hovered, hubs),
    }),
    [colorByKind, theme, items, hovered, hubs],
  );
}
