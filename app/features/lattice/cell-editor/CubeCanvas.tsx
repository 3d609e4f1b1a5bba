import { useRef, useState, type KeyboardEvent, type PointerEvent } from 'react';
import {
  centerOf,
  hubAt,
  isSameBeam,
  twinBeams,
  twinHubs,
  type CellBeam,
  type CellElement,
  type CellHub,
} from '../../../../src/design/cell-edits.ts';
import type { CustomCell } from '../../../../src/design/design.ts';
import { AXES, lerp, perAxis, subtract, type Vec3 } from '../../../../src/math/vector.ts';
import { ARROWS, FIRST_TURN, project, turned } from '../../../ui/turn.ts';
import { CUBE_EDGES, dragged, LANDMARKS, MIDDLE } from './cube-view.ts';

/** The width of the view, in cell sizes: the cube's diagonal and a margin. */
const SPAN = 1.8;
/** In pixels: a press that moves less is a click. */
const SLACK = 4;
/** In cell sizes: how near a press must be to pick something. */
const REACH = { point: 0.075, beam: 0.045 };
/** In radians, for an arrow key and for a pixel of a drag. */
const [KEY_TURN, DRAG_TURN] = [0.15, 0.01];

interface CubeCanvasProps {
  cell: CustomCell;
  selected: CellElement | undefined;
  /** While beams are drawn, the cube's landmarks can be picked too, and no hub is dragged. */
  drawing: boolean;
  divisions: number;
  onPickPoint: (point: Vec3) => void;
  onPickBeam: (beam: CellBeam | undefined) => void;
  /** Returns what to call with each new place of the hub. */
  onGrab: (hub: CellHub) => (center: Vec3) => void;
}

/** The unit cube with the cell in it. Dragging a hub moves it, and dragging anything else turns the view. */
export function CubeCanvas({
  cell,
  selected,
  drawing,
  divisions,
  onPickPoint,
  onPickBeam,
  onGrab,
}: CubeCanvasProps) {
  const [turn, setTurn] = useState(FIRST_TURN);
  const press = useRef<{
    x: number;
    y: number;
    moved: boolean;
    drag(right: number, down: number): void;
    click(): void;
  }>(undefined);

  const place = (point: Vec3) => project(turn, subtract(point, MIDDLE));
  const line = (a: Vec3, b: Vec3) => {
    const [[x1, y1], [x2, y2]] = [place(a), place(b)];
    return { x1, y1, x2, y2 };
  };
  const endsOf = ({ from, to }: CellBeam) => [centerOf(cell, from), centerOf(cell, to)] as const;
  const landmarks = drawing ? LANDMARKS.filter((point) => !hubAt(cell, point)) : [];

  function onPointerDown(event: PointerEvent<SVGSVGElement>) {
    if (event.button !== 0) return;
    const box = event.currentTarget.getBoundingClientRect();
    const unit = SPAN / Math.min(box.width, box.height);
    const x = (event.clientX - box.x - box.width / 2) * unit;
    const y = (event.clientY - box.y - box.height / 2) * unit;
    const gapToPoint = (point: Vec3) => Math.hypot(place(point)[0] - x, place(point)[1] - y);
    const gapToBeam = (beam: CellBeam) => {
      const { x1, y1, x2, y2 } = line(...endsOf(beam));
      const along = ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2);
      return along > 0 && along < 1 ? gapToPoint(lerp(...endsOf(beam), along)) : Infinity;
    };
    const point = nearest([...cell.hubs.map((hub) => hub.center), ...landmarks], gapToPoint, REACH.point);
    const hub = point && !drawing ? hubAt(cell, point) : undefined;
    const move = hub && onGrab(hub);
    press.current = {
      x: event.clientX,
      y: event.clientY,
      moved: false,
      drag: (right, down) =>
        hub && move
          ? move(dragged(turn, hub.center, right * unit, down * unit, divisions))
          : setTurn(turned(turn, DRAG_TURN * right, DRAG_TURN * down)),
      click: () =>
        point
          ? onPickPoint(point)
          : onPickBeam(drawing ? undefined : nearest(cell.beams, gapToBeam, REACH.beam)),
    };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function onPointerMove({ clientX, clientY }: PointerEvent) {
    if (!press.current) return;
    const [right, down] = [clientX - press.current.x, clientY - press.current.y];
    press.current.moved ||= Math.hypot(right, down) > SLACK;
    if (press.current.moved) press.current.drag(right, down);
  }

  function onKeyDown(event: KeyboardEvent) {
    const by = ARROWS[event.key];
    if (!by) return;
    event.preventDefault();
    setTurn(turned(turn, KEY_TURN * by[0], -KEY_TURN * by[1]));
  }

  const litHubs = selected && 'id' in selected ? twinHubs(cell, selected.id) : [];
  const litBeams = selected && 'from' in selected ? twinBeams(cell, selected) : [];
  const shade = (nearness: number) => ({
    color: `color-mix(in oklab, var(--text-soft) ${Math.min(100, 68 + 55 * nearness)}%, var(--field))`,
  });
  const beams = cell.beams.map((beam) => {
    const nearness = place(lerp(...endsOf(beam), 0.5))[2];
    const twin = litBeams.findIndex((lit) => isSameBeam(lit, beam));
    const shape = (
      <line
        key={JSON.stringify(beam)}
        className="cube-beam"
        data-lit={twin < 0 ? undefined : twin ? 'twin' : 'self'}
        style={shade(nearness)}
        {...line(...endsOf(beam))}
      />
    );
    return { shape, nearness };
  });
  const dots = [...cell.hubs.map((hub) => hub.center), ...landmarks].map((point) => {
    const hub = hubAt(cell, point);
    const [cx, cy, nearness] = place(point);
    const shape = (
      <circle
        key={point.join()}
        className={hub ? 'cube-hub' : 'cube-landmark'}
        data-at={point.join()}
        data-lit={hub && litHubs.includes(hub) ? (hub === selected ? 'self' : 'twin') : undefined}
        style={shade(nearness)}
        cx={cx}
        cy={cy}
        r={(hub ? 0.038 : 0.024) * (1 + 0.25 * nearness)}
      />
    );
    return { shape, nearness };
  });

  return (
    <svg
      className="cube-canvas"
      viewBox={`${-SPAN / 2} ${-SPAN / 2} ${SPAN} ${SPAN}`}
      role="application"
      aria-label="The cell in its cube. The arrow keys turn it."
      tabIndex={0}
      data-drawing={drawing}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={() => press.current?.moved === false && press.current.click()}
      onLostPointerCapture={() => (press.current = undefined)}
      onKeyDown={onKeyDown}
    >
      {CUBE_EDGES.map(([a, b], index) => (
        <line key={index} className="cube-frame" {...line(a, b)} />
      ))}
      {AXES.map((axis) => {
        const along = (far: number) => perAxis((each) => (each === axis ? far : 0));
        const [[tipX, tipY], [rootX, rootY]] = [place(along(1)), place(along(0))];
        const beyond = 0.1 / (Math.hypot(tipX - rootX, tipY - rootY) || 1);
        const [x, y] = place(along(1 + beyond));
        return (
          <g key={axis} className="cube-axis" style={{ color: `var(--axis-${'xyz'[axis]})` }} aria-hidden>
            <line {...line(along(0), along(1))} />
            <text transform={`translate(${x} ${y}) scale(0.006)`}>{'XYZ'[axis]}</text>
          </g>
        );
      })}
      {[beams, dots].map((layer) => layer.sort((a, b) => a.nearness - b.nearness).map(({ shape }) => shape))}
    </svg>
  );
}

function nearest<T>(items: readonly T[], gapOf: (item: T) => number, reach: number): T | undefined {
  return items.filter((item) => gapOf(item) < reach).sort((a, b) => gapOf(a) - gapOf(b))[0];
}
