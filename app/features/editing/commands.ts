/** What the editing actions do to the selection and to the design. */
import type { Design } from '../../../src/design/design.ts';
import {
  addHub,
  addStub,
  connectHubs,
  removeElements,
  shiftHubs,
  splitBeams,
} from '../../../src/design/edits.ts';
import { setFootSizes, setPairBetas } from '../../../src/design/fillet-edits.ts';
import { boxAround, joinBoxes } from '../../../src/math/box.ts';
import { ORIGIN, perAxis, type Axis, type Vec3 } from '../../../src/math/vector.ts';
import { solidWorker } from '../../engine/engine.ts';
import type { HubOutline } from '../../engine/workers/edit-queries.ts';
import { pixelOf, useProjection } from '../../state/camera/projection.ts';
import { announce, commit, edit, useDocument, whenSettled } from '../../state/document.ts';
import { useModel } from '../../state/model.ts';
import { notify } from '../../state/notices.ts';
import { openDesign } from '../../state/open.ts';
import {
  countSelected,
  fetchOutlines,
  movedHubs,
  select,
  selectAlso,
  selectedOf,
  selectHub,
  useSelection,
  type Item,
  type Selected,
} from '../../state/selection.ts';
import { frame } from '../../state/view.ts';
import { MADE_BY_WALL, namesWallHub } from '../../state/wall-hubs.ts';
import type { Refusal } from '../../ui/refusal.ts';
import { toggleMode, useTools } from '../../state/tools.ts';

type Command<Result> = (
  selected: Selected,
  design: Design,
  outlines: readonly HubOutline[],
) => Result | Promise<Result>;

let lastCommand: Promise<unknown> = Promise.resolve();

/** Commands take turns, each with facts about the newest design, however fast the keys come. */
function withSelected<Result>(command: Command<Result>): Promise<Result> {
  const attempt = async (design: Design): Promise<Result> => {
    const { items } = useSelection.getState();
    const outlines = await fetchOutlines(items);
    if (useDocument.getState().design !== design) return whenSettled(attempt);
    return command(selectedOf(items, outlines), design, [...outlines.values()]);
  };
  const result = lastCommand.then(() => whenSettled(attempt));
  lastCommand = result.catch(() => undefined);
  return result;
}

/** The selected hubs, and both ends of the selected beams. */
const endsOf = ({ hubs, beams }: Pick<Selected, 'hubs' | 'beams'>): string[] => [
  ...hubs.map((hub) => hub.id),
  ...beams.flatMap(({ hub, stub }) => [hub.id, stub.toward]),
];

/** Says so if any of these hubs cannot be edited. */
function declines(design: Design, ids: readonly string[]): boolean {
  if (namesWallHub(design, ids)) notify(MADE_BY_WALL);
  return namesWallHub(design, ids);
}

/** For a control that shows a refusal itself. */
export const trySelectionEdit = (change: (design: Design, selected: Selected) => Design): Promise<Refusal> =>
  withSelected((selected, design) =>
    namesWallHub(design, endsOf(selected)) ? MADE_BY_WALL : commit(change(design, selected)),
  );

/** How far, in its radii, the view reaches round a hub: far enough for the stubs that a new one will get. */
const VIEW_REACH = 6;

const hubItem = (hub: string): Item => ({ kind: 'hub', hub });

/** A selection made by keyboard may lie outside the picture. */
function bringIntoView(center: Vec3, reach: number) {
  const projection = useProjection.getState();
  const { width, height } = projection.size;
  const [x, y] = pixelOf(projection, center) ?? [-1, -1];
  if (Math.abs(x / width - 0.5) > 0.3 || Math.abs(y / height - 0.5) > 0.45) frame(boxAround(center, reach));
}

// Selecting

export const selectNeighbours = () =>
  withSelected(({ hubs, beams, fillets, feet }, _, outlines) => {
    const ghosts = new Set(outlines.flatMap((hub) => hub.farGhosts ?? []));
    return selectAlso(
      [
        ...hubs.flatMap((hub) => hub.stubs.map((stub) => stub.toward)),
        ...beams.flatMap(({ hub, stub }) => [hub.id, stub.toward]),
        ...fillets.map((fillet) => fillet.hub),
        ...feet,
      ]
        .filter((id) => !ghosts.has(id))
        .map(hubItem),
    );
  });

/** Selects the next or the previous stub of the inspected hub. */
export const turnToStub = (step: 1 | -1) =>
  withSelected(async ({ beams }, _, outlines) => {
    const hub = outlines.at(0);
    if (!hub) return selectHub(await solidWorker.nearestHub(ORIGIN));
    const at = hub.stubs.findIndex((stub) => stub.toward === beams.at(0)?.stub.toward);
    const stub = hub.stubs.at(at < 0 ? Math.min(step, 0) : (at + step) % hub.stubs.length);
    if (stub) await select([{ kind: 'beam', hub: hub.id, toward: stub.toward }]);
  });

export const followStub = () =>
  withSelected(async ({ beams, hubs }, _, outlines) => {
    const stub = beams.at(0)?.stub ?? (hubs.at(0)?.stubs.length === 1 ? hubs[0].stubs[0] : undefined);
    if (!stub) return notify('Select the stub to follow first: N steps through them.');
    if (outlines.at(0)?.farGhosts?.includes(stub.toward)) return notify('This stub ends at the flush cut.');
    await selectHub(stub.toward);
    bringIntoView(stub.farCenter, stub.length);
  });

export async function goToHub(typed: string, keepSelection: boolean): Promise<Refusal> {
  const hub = (await solidWorker.outlines([typed, typed.trim()])).at(0);
  if (!hub) return `No hub has the id “${typed.trim()}”.`;
  await (keepSelection ? selectAlso : select)([hubItem(hub.id)]);
  bringIntoView(hub.center, hub.stubs.at(0)?.length ?? 8 * hub.radius);
  return undefined;
}

export const frameSelected = () =>
  withSelected((_selected, _design, outlines) => {
    const boxes = outlines.map(({ center, radius }) => boxAround(center, VIEW_REACH * radius));
    if (boxes.length > 0) frame(boxes.reduce(joinBoxes));
  });

// Changing

export const tryShift = (by: Vec3) =>
  trySelectionEdit((design, selected) => shiftHubs(design, [...movedHubs(selected).keys()], by));

export const nudge = (along: Axis, sign: 1 | -1) =>
  withSelected(async (selected, design) => {
    const ids = [...movedHubs(selected).keys()];
    if (ids.length === 0) return notify('Select a hub or a beam to nudge.');
    if (declines(design, ids)) return;
    const by = perAxis((axis) => (axis === along ? sign * useTools.getState().gridStep : 0));
    await announce(commit(shiftHubs(design, ids, by)));
  });

async function join(from: HubOutline, to: string) {
  if (from.id === to || declines(useDocument.getState().design, [from.id, to])) return;
  if (from.stubs.some((stub) => stub.toward === to)) return notify('A beam joins these two hubs already.');
  useTools.setState({ mode: 'select' });
  if (await edit((design) => connectHubs(design, from.id, to)))
    await select([{ kind: 'beam', hub: from.id, toward: to }]);
}

/** Joins two selected hubs. With one, it waits for a click on the other. */
export const connect = () =>
  withSelected(async ({ hubs }, _, outlines) => {
    if (hubs.length === 2) await join(hubs[0], hubs[1].id);
    else if (outlines.length === 1) toggleMode('connect');
    else notify('Select one hub or two to connect.');
  });

export const connectTo = (id: string) =>
  withSelected((_selected, _design, outlines) => (outlines.length > 0 ? join(outlines[0], id) : undefined));

export const split = () =>
  withSelected(async ({ beams }, design) => {
    if (beams.length === 0) return notify('Select a beam to split.');
    if (declines(design, endsOf({ hubs: [], beams }))) return;
    const halved = splitBeams(design, beams);
    if (await announce(commit(halved.design))) await select(halved.ids.map(hubItem));
  });

export const remove = () =>
  withSelected(async (selected, design) => {
    const { hubs, beams, fillets, feet } = selected;
    if (countSelected(selected) === 0 || declines(design, endsOf(selected))) return;
    const sharpened = setFootSizes(setPairBetas(design, fillets, null), feet, 0);
    const taken = await announce(commit(removeElements(sharpened, hubs, beams)));
    if (!taken || hubs.length + beams.length === 0) return;
    await selectHub(hubs.length === 0 && beams.length === 1 ? beams[0].hub.id : undefined);
  });

/** At the origin of an empty design, or else clear of the lattice, like the selected hub in size. */
export const placeHub = () =>
  withSelected(async (_, design, outlines) => {
    const { model } = useModel.getState();
    const { lattice } = design;
    const radius =
      outlines.at(0)?.radius ??
      (lattice.kind === 'graph' ? (lattice.hubs.at(0)?.radius ?? 1) : lattice.radius);
    const others = model && model.hubCount > 0 ? model.bounds : undefined;
    const { gridStep } = useTools.getState();
    const beyond = (x: number) => Number((Math.ceil((x + 6 * radius) / gridStep) * gridStep).toPrecision(12));
    const [, y, z] = outlines.at(0)?.center ?? ORIGIN;
    const center: Vec3 = others ? [beyond(others.max[0]), y, z] : ORIGIN;
    const added = addHub(design, center, radius);
    if (!(await announce(commit(added.design)))) return;
    await selectHub(added.id);
    frame(others ? joinBoxes(others, boxAround(center, 2 * radius)) : boxAround(center, VIEW_REACH * radius));
  });

const ONE_HUB: Design = {
  version: 1,
  units: 'mm',
  lattice: { kind: 'graph', hubs: [{ id: 'hub1', center: ORIGIN, radius: 1 }], beams: [] },
  fillets: { default: { size: 0.6 }, pairs: [] },
};

export async function startFromHub() {
  if (await announce(openDesign(ONE_HUB))) frame(boxAround(ORIGIN, VIEW_REACH));
}

export const growStub = () =>
  withSelected(async (_, design, outlines) => {
    if (outlines.length !== 1) return notify('Select one hub to add a stub to.');
    if (declines(design, [outlines[0].id])) return;
    const grown = addStub(design, outlines[0]);
    if (await announce(commit(grown.design)))
      await select([{ kind: 'beam', hub: outlines[0].id, toward: grown.toward }]);
  });
