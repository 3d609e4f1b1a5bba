/** What is selected, what the worker reports of it, and which of its controls the inspector shows. */
import { useMemo } from 'react';
import { create } from 'zustand';
import type { PairName } from '../../src/design/design.ts';
import type { Scope } from '../../src/solid/pairs.ts';
import type { HubReport, StubReport } from '../../src/solid/reports.ts';
import { solidWorker, builder } from '../engine/engine.ts';
import type { HubOutline, Item } from '../engine/workers/edit-queries.ts';
import { keepUnchanged, useUnchanged } from '../ui/unchanged.ts';
import { isSameNetwork, useModel } from './model.ts';
import { notify } from './notices.ts';

export type { Item };

/** The picture tests each pixel against every selected item. */
export const MOST_SELECTED = 1000;

/** With one item, the inspector shows its hub. */
export const useSelection = create<{ items: readonly Item[]; hovered?: Item }>(() => ({ items: [] }));

/** Reports on the first item's hub and on the hubs of selected fillets and feet. They follow each selection and build. */
export const useReports = create<{ hubs: readonly HubReport[] }>(() => ({ hubs: [] }));

export const showReports = (hubs: readonly HubReport[]) =>
  useReports.setState((before) => keepUnchanged(before, { hubs }));

/** The reported hubs without their pairs, for whatever a change of β does not concern. */
export const useReportedOutlines = (): readonly HubOutline[] =>
  useReports(
    useUnchanged(({ hubs }) =>
      hubs.map(({ pairs, foot, ...outline }) => ({
        ...outline,
        footNormal: foot?.size ? foot.normal : undefined,
      })),
    ),
  );

/** Outlines of the hubs of all selected items, by id. They follow likewise. */
export const useOutlines = create<{ hubs: ReadonlyMap<string, HubOutline> }>(() => ({ hubs: new Map() }));

/** The far hubs of the stubs that an item is made of. */
export const stubsOf = (item: Item): readonly string[] => ('toward' in item ? [item.toward].flat() : []);

export const isBlend = (item: Item) => item.kind === 'fillet' || item.kind === 'foot';

export const hubsOf = (items: readonly Item[]): string[] => [...new Set(items.map((item) => item.hub))];

/** The same from either end of a beam, and for either order of a pair. */
const itemKey = (item: Item): string =>
  item.kind +
  JSON.stringify(
    item.kind === 'beam' ? [item.hub, item.toward].sort() : [item.hub, ...stubsOf(item).toSorted()],
  );

export async function fetchOutlines(items: readonly Item[]): Promise<ReadonlyMap<string, HubOutline>> {
  const outlines = items.length > 0 ? await solidWorker.outlines(hubsOf(items)) : [];
  return new Map(outlines.map((hub) => [hub.id, hub]));
}

async function refreshOutlines() {
  const { items } = useSelection.getState();
  const hubs = await fetchOutlines(items);
  if (useSelection.getState().items === items) useOutlines.setState({ hubs });
}

export function startOutlines() {
  useModel.subscribe(({ model }, before) => {
    if (!isSameNetwork(model?.design, before.model?.design)) void refreshOutlines();
  });
}

/** Resolves when the reports have caught up. */
export async function select(wanted: readonly Item[]): Promise<void> {
  const items = [...new Map(wanted.map((item) => [itemKey(item), item])).values()];
  if (items.length > MOST_SELECTED) {
    return notify(`Up to ${MOST_SELECTED.toLocaleString('en')} items can be selected at once. Choose fewer.`);
  }
  useSelection.setState({ items, hovered: undefined });
  const detailed = hubsOf(items.filter((item, index) => index === 0 || isBlend(item)));
  const [hubs] = await Promise.all([builder.watch(detailed), refreshOutlines()]);
  showReports(hubs);
}

export const selectHub = (hub: string | undefined) => select(hub === undefined ? [] : [{ kind: 'hub', hub }]);

export const selectAlso = (items: readonly Item[]) => select([...useSelection.getState().items, ...items]);

export function toggleSelected(item: Item): Promise<void> {
  const { items } = useSelection.getState();
  const others = items.filter((other) => itemKey(other) !== itemKey(item));
  return select(others.length < items.length ? others : [...items, item]);
}

export const hover = (hovered: Item | undefined) => useSelection.setState({ hovered });

/** The selected items that the solid has, by kind. An undo can leave others in the selection. */
export interface Selected {
  readonly hubs: HubOutline[];
  readonly beams: { readonly hub: HubOutline; readonly stub: StubReport }[];
  readonly fillets: PairName[];
  /** By their hubs. */
  readonly feet: string[];
}

export function selectedOf(items: readonly Item[], outlines: ReadonlyMap<string, HubOutline>): Selected {
  const selected: Selected = { hubs: [], beams: [], fillets: [], feet: [] };
  for (const item of items) {
    const hub = outlines.get(item.hub);
    const stubs = hub?.stubs.filter((stub) => stubsOf(item).includes(stub.toward)) ?? [];
    if (!hub || stubs.length < stubsOf(item).length) continue;
    if (item.kind === 'hub') selected.hubs.push(hub);
    else if (item.kind === 'beam') selected.beams.push({ hub, stub: stubs[0] });
    else if (item.kind === 'foot') selected.feet.push(item.hub);
    else selected.fillets.push(item);
  }
  return selected;
}

export const countSelected = (selected: Selected): number => Object.values(selected).flat().length;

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

export type InspectorTab = 'fillets' | 'stubs';

interface Inspector {
  readonly tab: InspectorTab;
  /** Which pairs an edit of one β changes. */
  readonly scope: Scope;
  /** Whether an edit of one foot changes them all. */
  readonly allFeet?: boolean;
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
