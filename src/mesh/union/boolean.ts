/** The union of the bodies of hubs in contact. */
import type { Progress } from '../../hub/batches.ts';
import type { Body } from './body.ts';
import { componentsOf, meanThickness, onlyComponents, type Component } from './components.ts';
import { pointOf, type Booleans, type Triangles, type Volume } from './manifold.ts';
import { read } from './surface.ts';

export interface RawUnion extends Triangles {
  /** For each triangle, twice the number of its body, plus one on that body's lid. */
  readonly labels: Uint32Array;
}

function volumeOf(booleans: Booleans, body: Body, index: number): Volume {
  const { positions, triangles } =
    body.triangles.length === 0
      ? booleans.trianglesOf(booleans.hullOf(body.points))
      : { positions: Float32Array.from(body.points.flat()), triangles: Uint32Array.from(body.triangles) };
  const count = triangles.length / 3;
  const faces = new Uint32Array(count)
    .fill(2 * index)
    .fill(2 * index + 1, count - (body.lid?.ring.length ?? 0));
  return booleans.volumeOf({ positions, triangles, faces });
}

/** In tolerances: the mean thickness of a mere bubble, and the depth past which a wall is not on the surface. */
const [BUBBLE, BURIED] = [1 / 16, 3];

/** Whether a component is a flake or a bubble that is thinner than the tolerance, such as facets make. */
export function isThin(component: Component, tolerance: number): boolean {
  const thickness = meanThickness(component);
  return !(thickness > BUBBLE * tolerance || thickness < -tolerance);
}

/**
 * Leaves out the shells that only the facets made: thin ones, and hollows between the sunk ends of bodies.
 * A hollow of the exact solid has all its walls on the surface, and stays.
 */
export function uniteBodies(
  booleans: Booleans,
  bodies: readonly Body[],
  tolerance: number,
  onProgress: Progress,
): RawUnion {
  const terms = bodies.map((body, index) => ({
    place: body.points[body.points.length >> 1],
    make: () => volumeOf(booleans, body, index),
  }));
  const whole = booleans.trianglesOf(booleans.uniteAll(terms, onProgress));
  const isBuried = (t: number): boolean => {
    const corner = pointOf(whole.positions, whole.triangles[3 * t]);
    return read(bodies[whole.faces[t] >> 1].surface, corner).height <= -BURIED * tolerance;
  };
  const real = componentsOf(whole).filter(
    (each) => !isThin(each, tolerance) && (each.volume > 0 || !each.triangles.some(isBuried)),
  );
  const { positions, triangles, kept } = onlyComponents(whole, real);
  return { positions, triangles, labels: kept.map((t) => whole.faces[t]) };
}
