/** The camera's visit to one fillet or foot, and its way back. */
import { create } from 'zustand';
import { solidWorker } from '../../engine/engine.ts';
import type { Blend } from '../../engine/workers/close-up.ts';
import { currentSection } from '../display.ts';
import { whenSettled } from '../document.ts';
import { isolate } from '../stand-ins.ts';
import { notify } from '../notices.ts';
import { isBlend, useSelection } from '../selection.ts';
import { frame, useView } from '../view.ts';
import { useRig, type Pose } from './camera-rig.ts';

interface Visit {
  readonly blend: Blend;
  /** The view before the first of a run of close-ups. */
  readonly before: { readonly pose: Pose; readonly isolated?: string };
  /** The hub that had to be isolated, because the lattice hid its fillet from every side. */
  readonly uncovered?: string;
}

export const useCloseUp = create<{ visit?: Visit }>(() => ({}));

const nameOf = ({ hub, toward }: Blend) => JSON.stringify([hub, toward?.toSorted()]);

const isAt = (visit: Visit | undefined, blend: Blend) =>
  visit !== undefined && nameOf(visit.blend) === nameOf(blend);

export const useIsCloseTo = (blend: Blend): boolean => useCloseUp(({ visit }) => isAt(visit, blend));

/** With more of the fillet hidden than this, the hub is shown alone. */
const MOST_HIDDEN = 0.05;

/** Counts the camera's errands, so that a slow one never overrules a later one. */
let errands = 0;

export async function lookAt(blend: Blend) {
  const { rig } = useRig.getState();
  if (!rig) return;
  const errand = ++errands;
  const { visit } = useCloseUp.getState();
  const before = visit?.before ?? { pose: rig.pose, isolated: useView.getState().isolated };
  const viewer = { from: rig.pose.from, standOff: rig.standOff, section: currentSection() };
  const find = (alone: boolean) => whenSettled(() => solidWorker.closeUp(blend, viewer, alone));

  const wasAlone = before.isolated !== undefined;
  const inPlace = await find(wasAlone);
  if (!inPlace) return notify('This fillet is not in the picture: it is cut away, or no longer there.');
  const alone = !wasAlone && inPlace.hidden > MOST_HIDDEN ? await find(true) : undefined;
  const uncovers = alone !== undefined && alone.hidden < inPlace.hidden - MOST_HIDDEN;
  if (errand !== errands) return;
  await isolate(wasAlone || uncovers ? blend.hub : undefined);
  if (errand !== errands) return;
  const { center, radius, from } = uncovers ? alone : inPlace;
  frame({ center, radius }, from);
  useCloseUp.setState({ visit: { blend, before, uncovered: uncovers ? blend.hub : undefined } });
}

export async function leaveCloseUp() {
  const { visit } = useCloseUp.getState();
  if (!visit) return;
  const errand = ++errands;
  useCloseUp.setState({ visit: undefined });
  await isolate(visit.before.isolated);
  if (errand === errands) useRig.setState({ pose: { ...visit.before.pose } });
}

/** Goes to the selected fillet, or back if the camera is there already or none is selected. */
export async function toggleCloseUp() {
  const blend = useSelection.getState().items.find(isBlend);
  const { visit } = useCloseUp.getState();
  if (blend && !isAt(visit, blend)) await lookAt(blend);
  else if (visit) await leaveCloseUp();
  else notify('Select a fillet to look at: click it, or its slider.');
}

/** For a way of framing that means the whole lattice, even if a close-up has isolated a hub. */
export async function endCloseUp() {
  const { visit } = useCloseUp.getState();
  errands++;
  useCloseUp.setState({ visit: undefined });
  if (visit?.uncovered !== undefined) await isolate(undefined);
}

/** Whatever else the camera frames ends the visit. */
export function startCloseUps() {
  useView.subscribe(({ framing }, before) => {
    if (framing === before.framing) return;
    errands++;
    useCloseUp.setState({ visit: undefined });
  });
}
