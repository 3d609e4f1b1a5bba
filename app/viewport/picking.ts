import { useRef, useState, type MouseEvent, type PointerEvent } from 'react';
import { distance } from '../../src/geometry/vector.ts';
import type { Pick } from '../../src/solid/reports.ts';
import { frameSelection } from '../actions/actions.ts';
import { select, type Item } from '../state/selection.ts';
import { solidWorker } from '../workers/solid.ts';
import { rayThrough, useProjection } from './projection.ts';

/** A press that travels further, in pixels, moves the camera instead of selecting. */
const CLICK_SLOP = 4;
/** How far from a hub's centre, in its radii, a click on a beam still means the hub. */
const ROOT_RADII = 2.5;

function pickAt({ currentTarget, clientX, clientY }: MouseEvent) {
  const { left, top } = currentTarget.getBoundingClientRect();
  return solidWorker.pick(...rayThrough(useProjection.getState(), clientX - left, clientY - top));
}

/** A hub's sphere is mostly buried, so its corners and the roots of its beams stand for it too. */
async function itemOf({ kind, hub, toward, point }: Pick): Promise<Item> {
  if (kind === 'fillet') return { kind, hub, toward: [toward[0], toward[1]] };
  const report = kind === 'beam' && (await solidWorker.hub(hub));
  const isOnBeam = report && distance(point, report.center) > ROOT_RADII * report.radius;
  return isOnBeam ? { kind: 'beam', hub, toward: toward[0] } : { kind: 'hub', hub };
}

async function selectAt(event: MouseEvent) {
  const pick = await pickAt(event);
  await select(pick ? [await itemOf(pick)] : []);
}

/** Props for the element that holds the canvas: a click selects, and a double click also zooms. */
export function usePicking() {
  const press = useRef<{ x: number; y: number }>(undefined);
  const asking = useRef(false);
  const [overSolid, setOverSolid] = useState(false);

  return {
    'data-over-solid': overSolid,
    onPointerDown(event: PointerEvent) {
      press.current = event.isPrimary ? { x: event.clientX, y: event.clientY } : undefined;
    },
    onPointerMove(event: PointerEvent) {
      const from = press.current;
      if (from && Math.hypot(event.clientX - from.x, event.clientY - from.y) > CLICK_SLOP)
        press.current = undefined;
      if (event.buttons !== 0 || asking.current) return;
      asking.current = true;
      void pickAt(event)
        .then((pick) => setOverSolid(pick !== null))
        .finally(() => (asking.current = false));
    },
    onClick(event: MouseEvent) {
      if (press.current) void selectAt(event);
    },
    onDoubleClick(event: MouseEvent) {
      if (press.current) void selectAt(event).then(frameSelection);
    },
  };
}
