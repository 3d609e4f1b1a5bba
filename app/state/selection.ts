import { create } from 'zustand';
import type { HubReport } from '../../src/solid/reports.ts';
import { solidWorker } from '../workers/solid.ts';

/** Something that can be selected. A beam is named from the hub whose stub it is. */
export type Item =
  | { readonly kind: 'hub'; readonly hub: string }
  | { readonly kind: 'beam'; readonly hub: string; readonly toward: string }
  | { readonly kind: 'fillet'; readonly hub: string; readonly toward: readonly [string, string] };

/** The inspector shows the hub of the first item. */
export const useSelection = create<{ items: readonly Item[]; hovered?: Item }>(() => ({ items: [] }));

/** Reports on the hubs of the selected items, in their order. They follow each selection and each build. */
export const useReports = create<{ hubs: readonly HubReport[] }>(() => ({ hubs: [] }));

/** Resolves when the reports have caught up. */
export async function select(items: readonly Item[]): Promise<void> {
  useSelection.setState({ items, hovered: undefined });
  useReports.setState({ hubs: await solidWorker.watch([...new Set(items.map((item) => item.hub))]) });
}

export const selectHub = (hub: string | undefined) => select(hub === undefined ? [] : [{ kind: 'hub', hub }]);

export const hover = (hovered: Item | undefined) => useSelection.setState({ hovered });

/** The far hubs of the stubs that an item is made of. */
export const stubsOf = (item: Item): readonly string[] => (item.kind === 'hub' ? [] : [item.toward].flat());
