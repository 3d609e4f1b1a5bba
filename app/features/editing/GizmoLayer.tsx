import type { PointerEvent } from 'react';
import type { Hub } from '../../../src/design/design.ts';
import { add, addScaled, AXES, ORIGIN, scale, type Axis, type Vec3 } from '../../../src/math/vector.ts';
import type { StubReport } from '../../../src/solid/reports.ts';
import { lengthPerPixel, pixelOf, useProjection, type Pixel } from '../../state/camera/projection.ts';
import { useCutAway } from '../../state/display.ts';
import { useDocument } from '../../state/document.ts';
import { useModel } from '../../state/model.ts';
import { countSelected, movedHubs, useOutlines, useSelected } from '../../state/selection.ts';
import { namesWallHub } from '../../state/wall-hubs.ts';
import { dragAim, dragHubs, dragLength, unitAlong, useDrag, type Drag } from './drags.ts';
import { useTools } from '../../state/tools.ts';
import './editing.css';

// The handles themselves. They keep their size on the screen, and leave the hub in their middle free to be clicked.

/** In pixels from the pivot, for a handle that lies across the view. */
const ARROW = { from: 30, to: 96 };
const SQUARE = { from: 36, to: 56 };
/** A handle that is seen nearly end-on or edge-on would move things wildly. This is the least share of its full size. */
const LEAST_SHOWN = 0.25;

const colorOf = (axis: Axis) => `var(--axis-${'xyz'[axis]})`;

/** Turns an offset from a point, measured in pixels' worth of the model, into a pixel. */
function useOffsets(point: Vec3): ((offset: Vec3) => Pixel) | undefined {
  const projection = useProjection();
  const [center, unit] = [pixelOf(projection, point), lengthPerPixel(projection, point)];
  return center && unit
    ? (offset) => pixelOf(projection, addScaled(point, offset, unit)) ?? center
    : undefined;
}

interface ArrowProps {
  name: string;
  from: Pixel;
  to: Pixel;
  color: string;
  letter?: string;
  onPointerDown: (press: PointerEvent) => void;
}

function Arrow({ name, from, to, color, letter, onPointerDown }: ArrowProps) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const shape = `M0 -1.2H${length - 10}V-5L${length + 2} 0L${length - 10} 5V1.2H0Z`;
  return (
    <g className="handle" data-handle={name} color={color} onPointerDown={onPointerDown}>
      <g transform={`translate(${from.join(' ')}) rotate(${(angle * 180) / Math.PI})`}>
        <path className="handle-grip" d={`M4 0H${length}`} />
        <path className="handle-solid" d={shape} />
      </g>
      {letter && (
        <text x={to[0] + 11 * Math.cos(angle)} y={to[1] + 11 * Math.sin(angle)}>
          {letter}
        </text>
      )}
    </g>
  );
}

function MoveHandles({ hubs }: { hubs: ReadonlyMap<string, Vec3> }) {
  const drag = useDrag((state) => state.drag);
  const pivot = drag?.step?.point ?? scale([...hubs.values()].reduce(add), 1 / hubs.size);
  const at = useOffsets(pivot);
  if (!at) return null;
  const [x, y] = at(ORIGIN);
  /** How each axis looks: up to 1 long, where it lies across the view. */
  const seen = AXES.map((axis) => at(unitAlong(axis))).map(([u, v]) => [u - x, v - y]);
  const shows = (axes: Axis[], share: number) => (drag ? drag.handle === axes.join() : share > LEAST_SHOWN);
  const grab = (axes: Axis[]) => (press: PointerEvent) => dragHubs(press, [...hubs.keys()], pivot, axes);

  const squares = AXES.map((normal) => {
    const [u, v] = AXES.filter((axis) => axis !== normal);
    if (!shows([u, v], Math.abs(seen[u][0] * seen[v][1] - seen[u][1] * seen[v][0]))) return null;
    const { from, to } = SQUARE;
    const corners = [
      [from, from],
      [to, from],
      [to, to],
      [from, to],
    ].map(([a, b]) => at(addScaled(scale(unitAlong(u), a), unitAlong(v), b)));
    return (
      <polygon
        key={normal}
        className="handle handle-plane"
        data-handle={'XYZ'[u] + 'XYZ'[v]}
        color={colorOf(normal)}
        points={corners.join(' ')}
        onPointerDown={grab([u, v])}
      />
    );
  });
  const arrows = AXES.map((axis) =>
    shows([axis], Math.hypot(...seen[axis])) ? (
      <Arrow
        key={axis}
        name={'XYZ'[axis]}
        letter={'XYZ'[axis]}
        from={at(scale(unitAlong(axis), ARROW.from))}
        to={at(scale(unitAlong(axis), ARROW.to))}
        color={colorOf(axis)}
        onPointerDown={grab([axis])}
      />
    ) : null,
  );
  return (
    <>
      {squares}
      {arrows}
    </>
  );
}

/** A knob that swings the stub, and for a selected stub an arrow that lengthens it. */
function StubHandles({ hub, stub, selected }: { hub: Hub; stub: StubReport; selected: boolean }) {
  const drag = useDrag((state) => state.drag);
  const at = useOffsets(drag?.step?.point ?? stub.farCenter);
  const shows = (handle: string) => !drag || drag.handle === `${handle} ${stub.toward}`;
  if (!at) return null;
  const [x, y] = at(ORIGIN);
  const [u, v] = at(stub.direction);
  const share = Math.hypot(u - x, v - y);
  const along = (pixels: number): Pixel => [x + (pixels * (u - x)) / share, y + (pixels * (v - y)) / share];
  return (
    <>
      {selected && share > LEAST_SHOWN && shows('length') && (
        <Arrow
          name="length"
          from={along(14)}
          to={along(52)}
          color="var(--accent)"
          onPointerDown={(press) => dragLength(press, hub, stub)}
        />
      )}
      {shows('aim') && (
        <g
          className="handle"
          data-handle={`aim ${stub.toward}`}
          color="var(--accent)"
          onPointerDown={(press) => dragAim(press, hub, stub)}
        >
          <title>Drag to aim this stub</title>
          <circle className="handle-grip" cx={x} cy={y} r={3} />
          <circle className="handle-knob" cx={x} cy={y} r={6} />
        </g>
      )}
    </>
  );
}

/** The line back to where the drag began, and its figures. */
function ReadOut({ drag: { from, step, refusal } }: { drag: Drag }) {
  const projection = useProjection();
  const [start, now] = [pixelOf(projection, from), step && pixelOf(projection, step.point)];
  if (!start || !now) return null;
  return (
    <>
      <svg className="gizmo" aria-hidden>
        <path className="drag-trail" d={`M${start.join(' ')}L${now.join(' ')}`} />
      </svg>
      <output className="read-out" data-refused={refusal !== undefined} style={{ left: now[0], top: now[1] }}>
        {step?.text}
        <small>{refusal ?? 'Alt: no snapping · Esc: cancel'}</small>
      </output>
    </>
  );
}

function SelectionHandles() {
  const selected = useSelected();
  const design = useDocument((document) => document.design);
  const isOne = countSelected(selected) === 1;
  const beam = isOne ? selected.beams.at(0) : undefined;
  const outlines = useOutlines((state) => state.hubs);
  const [firstHub] = outlines.values();
  const hub = isOne ? firstHub : undefined;
  const moved = movedHubs(selected);
  const isCutAway = useCutAway();
  // A handle that is dragged across the section stays in the hand.
  const isDragging = useDrag((state) => state.drag !== undefined);
  const shows = (center: Vec3, radius: number) => isDragging || !isCutAway(center, radius);
  const showsMoved = [...moved].some(([id, center]) => shows(center, outlines.get(id)?.radius ?? 0));
  // Pulling at an end that other beams share bends them all, so that takes selecting the stub first.
  // So does an end that is in a wall, or cut off.
  const held = [...(hub?.farGhosts ?? []), ...(hub?.farFeet ?? [])];
  const stubs = hub?.stubs
    .filter((stub) => (stub.farValence === 1 && !held.includes(stub.toward)) || stub === beam?.stub)
    .filter((stub) => !namesWallHub(design, [hub.id, stub.toward]))
    .filter((stub) => shows(stub.farCenter, stub.farRadius));
  return (
    <>
      {!beam && showsMoved && !namesWallHub(design, [...moved.keys()]) && <MoveHandles hubs={moved} />}
      {hub &&
        stubs?.map((stub) => (
          <StubHandles key={stub.toward} hub={hub} stub={stub} selected={stub === beam?.stub} />
        ))}
    </>
  );
}

/** For the pointer alone: the keyboard has the nudges and the inspector's fields. */
export default function GizmoLayer() {
  const { box, mode, showsHandles } = useTools();
  const drag = useDrag((state) => state.drag);
  const lattice = useDocument((document) => document.design.lattice);
  const built = useModel((state) => state.model?.design.lattice);
  return (
    <div className="overlay">
      <svg className="gizmo" aria-hidden data-dragging={drag !== undefined} data-stale={lattice !== built}>
        {showsHandles && mode === 'select' && !box && <SelectionHandles />}
        {box && (
          <path
            className="selection-box"
            d={`M${box[0].join(' ')}H${box[1][0]}V${box[1][1]}H${box[0][0]}Z`}
          />
        )}
      </svg>
      {drag && <ReadOut drag={drag} />}
    </div>
  );
}
