/** A hub's conics of tangency and a fillet's trimming planes, as points to draw, measured from the hub's centre. */
import type { Joint } from '../hub/active-set.ts';
import { arcPoint, type Arc } from '../math/conic.ts';
import { sectionArcs } from '../math/section.ts';
import { findFaces } from '../hub/faces.ts';
import { betaOfCoupling, conicsOfTangency, makeFillet } from '../hub/fillet.ts';
import { normalizePlane, planeGradient, planeSlope, type Plane } from '../math/plane.ts';
import { halfGradient, sphere, type Quadric } from '../math/quadric.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import { addScaled, cross, dot, length, normalize, perpendicular, scale, type Vec3 } from '../math/vector.ts';

export interface TrimmingPlane {
  readonly letter: 'G' | 'E';
  /** Of a rectangle in the plane, around the conic. */
  readonly corners: readonly Vec3[];
  readonly conic: readonly (readonly Vec3[])[];
}

const SEGMENTS = 48;
/** In hub radii. Curves stand this far off the surface, which would otherwise hide half of their width. */
const LIFT = 0.012;
const MARGIN = 0.35;

const trace = (arc: Arc): Vec3[] =>
  Array.from({ length: SEGMENTS + 1 }, (_, i) => arcPoint(arc, i / SEGMENTS));

const lift = (curve: readonly Vec3[], Q: Quadric, radius: number): Vec3[] =>
  curve.map((x) => addScaled(x, halfGradient(Q, x), (LIFT * radius) / (length(halfGradient(Q, x)) || 1)));

/** The edges of all faces. Each is given by the face with more stubs. */
export const hubConics = (joint: Joint): Vec3[][] =>
  findFaces(joint).flatMap(({ edges, set, Q }) =>
    edges.filter(({ across }) => (across & set) !== 0).map((edge) => lift(trace(edge), Q, joint.radius)),
  );

/** G₁ and G₂, and unless the pair is sharp, E₁ and E₂. */
export function trimmingPlanes({ radius, stubs, M }: Joint, i: number, j: number): TrimmingPlane[] {
  const across = cross(stubs[i].direction, stubs[j].direction);
  const around = (letter: 'G' | 'E', plane: Plane, Q: Quadric, arcs: readonly Arc[]): TrimmingPlane[] => {
    if (arcs.length === 0 || planeSlope(plane) < COINCIDENT) return [];
    const unit = normalizePlane(plane);
    const normal = planeGradient(unit);
    const u = length(across) > 1e-6 ? normalize(across) : perpendicular(normal);
    const v = cross(normal, u);
    const curves = arcs.map(trace);
    const [[left, right], [bottom, top]] = [u, v].map((axis) => {
      const along = curves.flat().map((x) => dot(x, axis));
      return [Math.min(...along) - MARGIN * radius, Math.max(...along) + MARGIN * radius];
    });
    const at = (s: number, t: number) => addScaled(addScaled(scale(normal, -unit[3]), u, s), v, t);
    const corners = [at(left, bottom), at(right, bottom), at(right, top), at(left, top)];
    return [{ letter, corners, conic: curves.map((curve) => lift(curve, Q, radius)) }];
  };

  const S = sphere(radius);
  const planes = [stubs[i], stubs[j]].flatMap(({ G }) =>
    around('G', G, S, sectionArcs(S, normalizePlane(G), [], radius)),
  );
  const beta = betaOfCoupling(M[i * stubs.length + j]);
  if (beta === null) return planes;
  const fillet = makeFillet(stubs[i], stubs[j], beta);
  const [first, second] = conicsOfTangency(fillet);
  return [...planes, ...around('E', fillet.E1, fillet.Q, first), ...around('E', fillet.E2, fillet.Q, second)];
}
