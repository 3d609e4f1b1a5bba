/** Selecting with the pointer: clicks, boxes, and all that is shown. */
import { useRef, useState, type MouseEvent, type PointerEvent as ReactPointerEvent } from 'react';
import type { Plane } from '../../../src/math/plane.ts';
import { distance, dot, scale } from '../../../src/math/vector.ts';
import type { Pick } from '../../../src/solid/reports.ts';
import { solidWorker } from '../../engine/engine.ts';
import { lookAt } from '../../state/camera/close-up.ts';
import { frustumOf, rayThrough, useProjection, type Pixel } from '../../state/camera/projection.ts';
import { currentSection } from '../../state/display.ts';
import { messageOf, notify } from '../../state/notices.ts';
import {
  isBlend,
  MOST_SELECTED,
  select,
  selectAlso,
  toggleSelected,
  useSelection,
  type Item,
} from '../../state/selection.ts';
import { useSharp } from '../../state/stand-ins.ts';
import { frameSelection } from '../../widgets/view-actions.ts';
import { useTools } from '../../state/tools.ts';

interface Follower {
  move(travel: Pixel, event: PointerEvent): void;
  end(aborted: boolean): void;
}

/** Follows a press until it is let go, or until Esc or the browser aborts it. */
export function followPointer(press: ReactPointerEvent, follower: Follower) {
  const { pointerId, clientX, clientY } = press;
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  const end = (aborted: boolean) => {
    listening.abort();
    follower.end(aborted);
  };
  const on = (type: 'pointermove' | 'pointerup' | 'pointercancel', listener: (event: PointerEvent) => void) =>
    window.addEventListener(type, (event) => event.pointerId === pointerId && listener(event), options);

  press.currentTarget.setPointerCapture(pointerId);
  on('pointermove', (event) => follower.move([event.clientX - clientX, event.clientY - clientY], event));
  on('pointerup', () => end(false));
  on('pointercancel', () => end(true));
  window.addEventListener(
    'keydown',
    (event) => {
      if (event.key !== 'Escape') return;
      // Esc would otherwise deselect as well.
      event.preventDefault();
      end(true);
    },
    options,
  );
}

/** The items in all of the half-spaces that neither a section nor isolation has taken away. One too many at most. */
function shownWithin(sides: readonly Plane[], kind: Item['kind']): Promise<Item[]> {
  const section = currentSection();
  const cut: Plane[] = section ? [[...scale(section.normal, -1), dot(section.normal, section.point)]] : [];
  return solidWorker.itemsWithin([...sides, ...cut], kind, MOST_SELECTED + 1);
}

/** All of the kind that is selected, or else of the kind that a box takes. */
export async function selectAll() {
  const kind = useSelection.getState().items.at(0)?.kind ?? useTools.getState().boxKind;
  const items = await shownWithin([], kind);
  if (items.length <= MOST_SELECTED) return select(items);
  notify(
    `There are more ${kind === 'foot' ? 'feet' : `${kind}s`} than the ${MOST_SELECTED.toLocaleString('en')} that can be selected at once. Shift-drag a box round some of them.`,
  );
}

/** A press that travels further, in pixels, is a drag and not a click. */
const CLICK_SLOP = 4;
/** How far from a hub's centre, in its radii, a click on a beam still means the hub. */
const ROOT_RADII = 2.5;

function pixelAt({ currentTarget, clientX, clientY }: MouseEvent): Pixel {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

const pickAt = (pixel: Pixel) =>
  solidWorker.pick(...rayThrough(useProjection.getState(), ...pixel), {
    section: currentSection(),
    sharp: useSharp.getState().packed !== undefined,
  });

async function wallAt(pixel: Pixel) {
  const hit = await solidWorker.hit(...rayThrough(useProjection.getState(), ...pixel), currentSection());
  return hit?.kind === 'wall' ? hit : null;
}

const report = (error: unknown) => notify(messageOf(error));

/** A hub's sphere is mostly buried, so its corners and the roots of its beams stand for it too. */
async function itemOf({ kind, hub, toward, point, isFoot }: Pick): Promise<Item> {
  if (isFoot) return { kind: 'foot', hub };
  if (kind === 'fillet') return { kind, hub, toward: [toward[0], toward[1]] };
  const outline = toward.length === 1 ? (await solidWorker.outlines([hub])).at(0) : undefined;
  if (!outline || distance(point, outline.center) <= ROOT_RADII * outline.radius) return { kind: 'hub', hub };
  // A beam with a free end is a stub of the hub that holds it, wherever it is clicked.
  const isFreeEnd = outline.stubs.length === 1 && outline.stubs[0].farValence > 1;
  return isFreeEnd ? { kind: 'beam', hub: toward[0], toward: hub } : { kind: 'beam', hub, toward: toward[0] };
}

const drill = (pixel?: Pixel) => import('../../state/holes.ts').then(({ placeHole }) => placeHole(pixel));

export const drillInMiddle = () => void drill().catch(report);

async function selectAt(pixel: Pixel) {
  const pick = await pickAt(pixel);
  if (useTools.getState().mode !== 'connect') return select(pick ? [await itemOf(pick)] : []);
  if (pick) await (await import('./commands.ts')).connectTo(pick.hub);
}

async function toggleAt(pixel: Pixel) {
  const pick = await pickAt(pixel);
  if (!pick) return;
  // Fillets cover most of a hub. While hubs alone are gathered, one more hub is what is meant.
  const { items } = useSelection.getState();
  const gathersHubs = items.length > 0 && items.every((item) => item.kind === 'hub');
  await toggleSelected(
    gathersHubs && (pick.kind === 'fillet' || pick.isFoot)
      ? { kind: 'hub', hub: pick.hub }
      : await itemOf(pick),
  );
}

/** For a click on a handle, which hides what is meant. A miss keeps the selection. */
export async function selectBeneath(pixel: Pixel, toggles: boolean) {
  if (toggles) return toggleAt(pixel);
  const pick = await pickAt(pixel);
  if (pick) await select([await itemOf(pick)]);
}

async function selectBox(from: Pixel, to: Pixel) {
  const sides = frustumOf(useProjection.getState(), from, to);
  await selectAlso(await shownWithin(sides, useTools.getState().boxKind));
}

/** A press that adds to the selection: a click toggles one item, and a drag takes all in a box. */
function gather(event: ReactPointerEvent) {
  const from = pixelAt(event);
  let to: Pixel | undefined;
  followPointer(event, {
    move([dx, dy]) {
      if (!to && Math.hypot(dx, dy) <= CLICK_SLOP) return;
      to = [from[0] + dx, from[1] + dy];
      useTools.setState({ box: [from, to] });
    },
    end(aborted) {
      useTools.setState({ box: undefined });
      if (!aborted) (to ? selectBox(from, to) : toggleAt(from)).catch(report);
    },
  });
}

async function zoomToPicked() {
  const item = useSelection.getState().items.at(0);
  if (item && isBlend(item)) await lookAt(item);
  else frameSelection();
}

/** Props for the element that holds the canvas: a click selects, a double click also zooms, and Shift gathers. */
export function usePicking() {
  const press = useRef<{ x: number; y: number }>(undefined);
  const asking = useRef(false);
  const [overSolid, setOverSolid] = useState(false);
  const mode = useTools((tools) => tools.mode);

  return {
    'data-over-solid': overSolid,
    'data-mode': mode,
    onPointerDownCapture(event: ReactPointerEvent) {
      const gathers = event.isPrimary && event.button === 0 && (event.shiftKey || mode === 'gather');
      press.current = event.isPrimary && !gathers ? { x: event.clientX, y: event.clientY } : undefined;
      if (!gathers) return;
      // Keeps the press from the camera's controls.
      event.stopPropagation();
      gather(event);
    },
    onPointerMove(event: ReactPointerEvent) {
      const from = press.current;
      if (from && Math.hypot(event.clientX - from.x, event.clientY - from.y) > CLICK_SLOP)
        press.current = undefined;
      if (event.buttons !== 0 || asking.current) return;
      asking.current = true;
      void (mode === 'drill' ? wallAt : pickAt)(pixelAt(event))
        .then(
          (pick) => setOverSolid(pick !== null),
          () => setOverSolid(false),
        )
        .finally(() => (asking.current = false));
    },
    onClick(event: MouseEvent) {
      if (!press.current) return;
      if (mode !== 'drill') selectAt(pixelAt(event)).catch(report);
      else if (event.detail < 2) drill(pixelAt(event)).catch(report);
    },
    onDoubleClick(event: MouseEvent) {
      if (press.current && mode !== 'drill') selectAt(pixelAt(event)).then(zoomToPicked).catch(report);
    },
  };
}
