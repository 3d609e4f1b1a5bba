/** The gizmo's drags. Each step is an edit of the design as it was at the press, so Esc has that to go back to. */
import type { PointerEvent } from 'react';
import { create } from 'zustand';
import type { Design, Hub } from '../../../src/design/design.ts';
import { aimStub, shiftHubs } from '../../../src/design/edits.ts';
import { add, dot, perAxis, subtract, type Axis, type Vec3 } from '../../../src/math/vector.ts';
import type { StubReport } from '../../../src/solid/reports.ts';
import {
  lengthPerPixel,
  pixelOf,
  rayThrough,
  useProjection,
  type Pixel,
} from '../../state/camera/projection.ts';
import { commit, useDocument } from '../../state/document.ts';
import { useModel } from '../../state/model.ts';
import { select } from '../../state/selection.ts';
import {
  ANGLE_STEP,
  anglesOf,
  directionOf,
  onLine,
  onPlane,
  onSphere,
  snap,
  type Ray,
} from '../../ui/drag-maths.ts';
import { formatNumber } from '../../ui/numbers.ts';
import { followPointer, selectBeneath } from './picking.ts';
import { useTools } from '../../state/tools.ts';

/** A press that travels less, in pixels, is a click: it changes nothing, not even by snapping. */
const SLOP = 3;

interface Step {
  readonly design: Design;
  /** Where the handle is now. */
  readonly point: Vec3;
  /** The read-out. */
  readonly text: string;
}

/** `grid` is undefined while snapping is off, and `pixel` is the length that a pixel covers. */
type Stepper = (design: Design, ray: Ray, grid: number | undefined, pixel: number) => Step | undefined;

export interface Drag {
  readonly handle: string;
  readonly from: Vec3;
  readonly step?: Step;
  readonly refusal?: string;
}

export const useDrag = create<{ drag?: Drag }>(() => ({}));

export const unitAlong = (along: Axis): Vec3 => perAxis((axis) => Number(axis === along));

/** The ray passes through `from` at the press, wherever on the handle that was, so nothing jumps. */
function drag(press: PointerEvent, handle: string, from: Vec3, stepTo: Stepper, onClick?: () => unknown) {
  const { design } = useDocument.getState();
  const projection = useProjection.getState();
  const [start, pixel] = [pixelOf(projection, from), lengthPerPixel(projection, from)];
  // While a build runs, the handles stand where an older design had them.
  if (press.button !== 0 || !start || !pixel || design !== useModel.getState().model?.design) return;
  const frame = press.currentTarget.closest('svg')?.getBoundingClientRect();
  const pressed: Pixel = [press.clientX - (frame?.left ?? 0), press.clientY - (frame?.top ?? 0)];
  let hasMoved = false;
  let last: Step | undefined;

  function move(origin: Pixel, size: number, [dx, dy]: Pixel, free: boolean) {
    hasMoved ||= Math.hypot(dx, dy) >= SLOP;
    if (!hasMoved) return;
    const { snaps, gridStep } = useTools.getState();
    const ray = rayThrough(projection, origin[0] + dx, origin[1] + dy);
    const step = stepTo(design, ray, snaps && !free ? gridStep : undefined, size);
    if (!step || step.text === last?.text) return;
    last = step;
    useDrag.setState({ drag: { handle, from, step } });
    void commit(step.design).then((refusal) => {
      if (refusal && useDrag.getState().drag?.step === step)
        useDrag.setState({ drag: { handle, from, step, refusal } });
    });
  }

  useDrag.setState({ drag: { handle, from } });
  followPointer(press, {
    move: (travel, event) => move(start, pixel, travel, event.altKey),
    end(aborted) {
      useDrag.setState({ drag: undefined });
      if (aborted && last) void commit(design);
      if (!aborted && !hasMoved) void (onClick ? onClick() : selectBeneath(pressed, press.shiftKey));
    },
  });
}

const signed = (value: number) => `${value < 0 ? '−' : '+'}${formatNumber(Math.abs(value))}`;

/** Along one axis or in the plane of two. One hub lands on the grid; many move by whole steps of it. */
export function dragHubs(press: PointerEvent, ids: readonly string[], pivot: Vec3, axes: readonly Axis[]) {
  const normal = perAxis((axis) => Number(!axes.includes(axis)));
  const isOne = ids.length === 1;
  drag(press, axes.join(), pivot, (design, ray, grid, pixel) => {
    const target = axes.length === 1 ? onLine(ray, pivot, unitAlong(axes[0])) : onPlane(ray, pivot, normal);
    if (!target) return undefined;
    const by = perAxis((axis) => {
      if (!axes.includes(axis)) return 0;
      return isOne
        ? snap(target[axis], grid, pixel) - pivot[axis]
        : snap(target[axis] - pivot[axis], grid, pixel);
    });
    const point = add(pivot, by);
    const describe = (axis: Axis) =>
      `${'XYZ'[axis]} ${isOne ? `${formatNumber(point[axis])} (${signed(by[axis])})` : signed(by[axis])}`;
    return { design: shiftHubs(design, ids, by), point, text: `${axes.map(describe).join(' · ')} mm` };
  });
}

function aimed(design: Design, center: Vec3, stub: StubReport, direction: Vec3, length: number) {
  return {
    design: aimStub(design, center, { id: stub.toward, home: stub.farHome }, direction, length),
    point: perAxis((axis) => center[axis] + length * direction[axis]),
  };
}

/** Swings a stub at its length, on the side of its hub where it is now: toward the viewer or away. */
export function dragAim(press: PointerEvent, { id, center }: Hub, stub: StubReport) {
  const projection = useProjection.getState();
  const [, sight] = rayThrough(projection, ...(pixelOf(projection, stub.farCenter) ?? [0, 0]));
  const farSide = dot(stub.direction, sight) > 0;
  drag(
    press,
    `aim ${stub.toward}`,
    stub.farCenter,
    (design, ray, grid) => {
      const [azimuth, elevation] = anglesOf(onSphere(ray, center, stub.length, farSide)).map((angle) =>
        snap(angle, grid === undefined ? 0.1 : ANGLE_STEP, 0),
      );
      const text = `Azimuth ${azimuth}° · Elevation ${elevation}°`;
      return { ...aimed(design, center, stub, directionOf(azimuth, elevation), stub.length), text };
    },
    () => select([{ kind: 'beam', hub: id, toward: stub.toward }]),
  );
}

export function dragLength(press: PointerEvent, { center }: Hub, stub: StubReport) {
  drag(press, `length ${stub.toward}`, stub.farCenter, (design, ray, grid, pixel) => {
    const target = onLine(ray, center, stub.direction);
    const length = target ? snap(dot(subtract(target, center), stub.direction), grid, pixel) : 0;
    if (length <= 0) return undefined;
    return {
      ...aimed(design, center, stub, stub.direction, length),
      text: `Length ${formatNumber(length)} mm`,
    };
  });
}
