/** Convex solids: planes, with perhaps a sphere or a cylinder. */
import { planeAt, planeGradient, type Plane } from '../../math/plane.ts';
import { quadraticRoots } from '../../math/quadric.ts';
import { WHOLE_LINE, type Span } from '../../math/spans.ts';
import { addScaled, dot, length, normalize, scale, subtract, type Vec3 } from '../../math/vector.ts';

/** A sphere, or with a unit axis an endless cylinder. */
export interface Round {
  readonly center: Vec3;
  readonly radius: number;
  readonly axis?: Vec3;
}

export interface Convex {
  /** Normalized. The solid lies where none is negative. */
  readonly planes: readonly Plane[];
  readonly round?: Round;
}

/** How far a point is from a solid, negative inside, and the direction in which that grows. */
export interface Distance {
  readonly distance: number;
  readonly normal: Vec3;
}

export const FAR_OFF: Distance = { distance: Infinity, normal: [0, 0, 1] };

/** The side of a plane that a unit normal points to. */
export const halfSpace = (point: Vec3, normal: Vec3): Plane => [...normal, -dot(normal, point)];

const acrossAxis = ({ axis }: Round, v: Vec3): Vec3 => (axis ? addScaled(v, axis, -dot(v, axis)) : v);

/** The direction is of unit length. */
export function convexSpans({ planes, round }: Convex, origin: Vec3, direction: Vec3): Span[] {
  let [enter, leave] = WHOLE_LINE;
  if (round) {
    const [offset, run] = [acrossAxis(round, subtract(origin, round.center)), acrossAxis(round, direction)];
    // Solved from the nearest point, so that a distant origin costs no digits.
    const lead = dot(run, run) > 1e-24 ? -dot(offset, run) / dot(run, run) : undefined;
    const nearest = addScaled(offset, run, lead ?? 0);
    const excess = dot(nearest, nearest) - round.radius ** 2;
    if (excess >= 0) return [];
    if (lead !== undefined) {
      [enter, leave] = quadraticRoots(dot(run, run), 0, excess).map((t) => ({
        t: lead + t,
        normal: normalize(addScaled(nearest, run, t)),
      }));
    }
  }
  for (const plane of planes) {
    const normal = planeGradient(plane);
    const [height, climb] = [planeAt(plane, origin), dot(normal, direction)];
    if (climb === 0 && height < 0) return [];
    const t = -height / climb;
    if (climb > 0 && t > enter.t) enter = { t, normal };
    if (climb < 0 && t < leave.t) leave = { t, normal };
  }
  return enter.t < leave.t ? [[enter, leave]] : [];
}

/** Exact inside. Outside, it is the distance past the farthest face, which is less beside an edge. */
export function convexDistance({ planes, round }: Convex, point: Vec3): Distance {
  let [distance, normal] = [-Infinity, FAR_OFF.normal];
  if (round) {
    const offset = acrossAxis(round, subtract(point, round.center));
    distance = length(offset) - round.radius;
    if (length(offset) > 0) normal = normalize(offset);
  }
  for (const plane of planes) {
    const beyond = -planeAt(plane, point);
    if (beyond > distance) [distance, normal] = [beyond, scale(planeGradient(plane), -1)];
  }
  return { distance, normal };
}
