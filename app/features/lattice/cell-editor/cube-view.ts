/** A parallel view of the unit cube, turned about its middle. Z is up. */
import { isOnFace } from '../../../../src/design/cell-edits.ts';
import { AXES, clamp, dot, perAxis, type Axis, type Vec3 } from '../../../../src/math/vector.ts';
import { project, type Turn } from '../../../ui/turn.ts';

export const MIDDLE: Vec3 = [0.5, 0.5, 0.5];

/** The corners, the middles of the edges and faces, and the centre. */
export const LANDMARKS = Array.from({ length: 27 }, (_, index) =>
  perAxis((axis) => (Math.floor(index / 3 ** axis) % 3) / 2),
);

export const CUBE_EDGES = LANDMARKS.filter((point) => point.filter(isOnFace).length === 2).map(
  (point) => [perAxis((axis) => Math.floor(point[axis])), perAxis((axis) => Math.ceil(point[axis]))] as const,
);

const imageOf = (turn: Turn, axis: Axis) =>
  project(
    turn,
    perAxis((each) => Number(each === axis)),
  );

/** A hub is dragged within its face or along its edge; one inside the cube, in the plane that faces the eye most. */
export function dragAxes(turn: Turn, center: Vec3): Axis[] {
  const depth = (axis: Axis) => Math.abs(imageOf(turn, axis)[2]);
  return AXES.filter((axis) => !isOnFace(center[axis]))
    .sort((a, b) => depth(a) - depth(b))
    .slice(0, 2);
}

/** Keeps a plane or an edge that is seen end on from flinging the hub away. */
const DAMPING = 1e-3;

/** Where a drag across the view takes a hub, snapped to 1/`divisions` of the cell. */
export function dragged(turn: Turn, start: Vec3, right: number, down: number, divisions: number): Vec3 {
  const axes = dragAxes(turn, start);
  const [u, v] = [0, 1].map((index): Vec3 => {
    const [x, y] = index < axes.length ? imageOf(turn, axes[index]) : [0, 0];
    return [x, y, 0];
  });
  // Least squares for the shares of u and v in the drag.
  const [uu, uv, vv] = [dot(u, u) + DAMPING, dot(u, v), dot(v, v) + DAMPING];
  const [du, dv] = [u, v].map((image) => dot(image, [right, down, 0]));
  const shares = [du * vv - dv * uv, dv * uu - du * uv].map((share) => share / (uu * vv - uv * uv));
  return perAxis((axis) =>
    axes.includes(axis)
      ? clamp(Math.round((start[axis] + shares[axes.indexOf(axis)]) * divisions) / divisions, 0, 1)
      : start[axis],
  );
}
