/** The only file that speaks to manifold-3d. */
import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import { boxOfPoints } from '../../math/box.ts';
import { cross, dot, length, subtract, type Vec3 } from '../../math/vector.ts';
import type { Body } from './body.ts';
import { read, type ExactSurface } from './surface.ts';

export interface RawUnion {
  readonly positions: Float32Array;
  readonly triangles: Uint32Array;
  /** For each triangle, twice the number of its body, plus one on that body's lid. */
  readonly labels: Uint32Array;
}

/** A new instance for each union: WebAssembly memory never shrinks, and goes only with its instance. */
async function loadManifold(): Promise<ManifoldToplevel> {
  const { default: instantiate } = await import('manifold-3d');
  const library = await instantiate();
  library.setup();
  return library;
}

function toManifold({ Manifold, Mesh }: ManifoldToplevel, body: Body, index: number): Manifold {
  let vertProperties: Float32Array = Float32Array.from(body.points.flat());
  let triVerts: Uint32Array = Uint32Array.from(body.triangles);
  if (triVerts.length === 0) {
    const hull = Manifold.hull(body.points.map((point): [number, number, number] => [...point]));
    ({ vertProperties, triVerts } = hull.getMesh());
    hull.delete();
  }
  const count = triVerts.length / 3;
  const faceID = new Uint32Array(count)
    .fill(2 * index)
    .fill(2 * index + 1, count - (body.lid?.ring.length ?? 0));
  return new Manifold(new Mesh({ numProp: 3, vertProperties, triVerts, faceID }));
}

/** Unites neighbours first, so that what is hidden goes early and each boolean works on a short seam. */
export async function uniteBodies(
  bodies: readonly Body[],
  onProgress: (done: number) => void,
): Promise<RawUnion> {
  const library = await loadManifold();
  const places = bodies.map(({ points }): Vec3 => points[points.length >> 1]);
  const work = bodies.length * Math.ceil(Math.log2(bodies.length + 1));
  let done = 0;

  const unite = (group: number[]): Manifold => {
    if (group.length === 1) return toManifold(library, bodies[group[0]], group[0]);
    const { min, max } = boxOfPoints(group.map((index) => places[index]));
    const size = subtract(max, min);
    const axis = size.indexOf(Math.max(...size));
    group.sort((a, b) => places[a][axis] - places[b][axis]);
    const halves = [unite(group.slice(0, group.length >> 1)), unite(group.slice(group.length >> 1))];
    const whole = halves[0].add(halves[1]);
    // Booleans are lazy. Asking for a count carries this one out, so that its operands can be freed.
    whole.numTri();
    for (const half of halves) half.delete();
    onProgress((done += group.length) / work);
    return whole;
  };

  const whole = unite(bodies.map((_, index) => index));
  const { vertProperties, triVerts, faceID } = whole.getMesh();
  whole.delete();
  return { positions: vertProperties, triangles: triVerts, labels: faceID };
}

/** In tolerances: the mean thickness of a mere bubble, and the depth past which a wall is not on the surface. */
const [BUBBLE, BURIED] = [1 / 16, 3];

/**
 * Leaves out the shells that only the facets made: bubbles that are thinner than the tolerance, and hollows
 * between the sunk ends of bodies. A hollow of the exact solid has all its walls on the surface, and stays.
 */
export function withoutDebris(raw: RawUnion, surfaces: readonly ExactSurface[], tolerance: number): RawUnion {
  const { positions, triangles, labels } = raw;
  const point = (v: number): Vec3 => [positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]];
  const parents = new Uint32Array(positions.length / 3).map((_, v) => v);
  const rootOf = (vertex: number): number => {
    let v = vertex;
    while (parents[v] !== v) v = parents[v] = parents[parents[v]];
    return v;
  };
  triangles.forEach((v, corner) => (parents[rootOf(v)] = rootOf(triangles[corner - (corner % 3)])));

  const shells = new Map<number, { volume: number; area: number; depth: number }>();
  labels.forEach((label, t) => {
    const root = rootOf(triangles[3 * t]);
    const shell = shells.get(root) ?? { volume: 0, area: 0, depth: 0 };
    shells.set(root, shell);
    const a = point(triangles[3 * t]);
    const normal = cross(subtract(point(triangles[3 * t + 1]), a), subtract(point(triangles[3 * t + 2]), a));
    shell.volume += dot(subtract(a, point(root)), normal) / 6;
    shell.area += length(normal) / 2;
    shell.depth = Math.max(shell.depth, -read(surfaces[label >> 1], a).height);
  });
  const kept = new Set<number>();
  for (const [root, { volume, area, depth }] of shells) {
    const thickness = (2 * volume) / area;
    if (thickness > BUBBLE * tolerance || (thickness < -tolerance && depth < BURIED * tolerance))
      kept.add(root);
  }
  return {
    positions,
    triangles: triangles.filter((v) => kept.has(rootOf(v))),
    labels: labels.filter((_, t) => kept.has(rootOf(triangles[3 * t]))),
  };
}
