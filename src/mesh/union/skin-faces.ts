/** Sorts the triangles of a part into faces, on each of which the skin is one slab. */
import { nextCorner } from '../../math/edge-rings.ts';
import { areaNormal } from '../../lattice/walls/triangles.ts';
import { add, addScaled, distance, dot, length, normalize, ORIGIN, type Vec3 } from '../../math/vector.ts';

export interface SkinPlan {
  readonly points: readonly Vec3[];
  /** Closed, and anticlockwise from outside. */
  readonly triangles: readonly number[];
  /** For the triangles that get no skin, the way into the part. */
  readonly openings: ReadonlyMap<number, Vec3>;
  readonly thickness: number;
  readonly tolerance: number;
  /** How far float32 may have moved a point. */
  readonly rounding: number;
}

/** Triangles that lie in one plane, near enough; or a sheet of them that bends gently. */
export interface Face {
  readonly inward: Vec3;
  readonly triangles: number[];
  /** Of a sheet: the way into the part at each vertex. */
  readonly ways?: readonly (Vec3 | undefined)[];
}

export const wayAt = ({ ways, inward }: Face, vertex: number): Vec3 => ways?.[vertex] ?? inward;

/** In tolerances: how far sideways the top of a triangle may move by being taken into a face. */
const SHEAR = 1 / 4;
/** In thicknesses: how far each piece reaches out of the part, and a round one into its neighbours. */
export const FOOTING = 1 / 4;
/** A cosine. The triangles of a sheet face so nearly one way that its slab cannot curl round and meet itself. */
const ONE_WAY = 0.7;
/** A sheet needs a piece along each edge of its border, so with fewer triangles it would save nothing. */
const SMALLEST_SHEET = 24;

/** For each corner, the triangle across the edge that starts there. */
export function neighboursOf({ points, triangles }: SkinPlan): number[] {
  const owners = new Map<number, number>();
  triangles.forEach((from, corner) =>
    owners.set(from * points.length + triangles[nextCorner(corner)], Math.floor(corner / 3)),
  );
  return triangles.map(
    (from, corner) => owners.get(triangles[nextCorner(corner)] * points.length + from) ?? -1,
  );
}

/** They grow from the largest triangles, whose normals are surest. */
function flatFacesOf(plan: SkinPlan, neighbours: readonly number[]): (Face | undefined)[] {
  const { points, triangles, openings, thickness, tolerance, rounding } = plan;
  const shapes = Array.from({ length: triangles.length / 3 }, (_, t) => {
    const [a, b, c] = triangles.slice(3 * t, 3 * t + 3).map((vertex) => points[vertex]);
    const across = areaNormal([a, c, b]);
    const longest = Math.max(distance(a, b), distance(b, c), distance(c, a));
    return { t, size: length(across), width: length(across) / longest, inward: normalize(across) };
  });
  const faces = new Array<Face | undefined>(shapes.length);
  for (const { t: seed, size, inward } of shapes.toSorted((a, b) => b.size - a.size)) {
    if (faces[seed] || openings.has(seed) || size === 0) continue;
    const face = (faces[seed] = { inward, triangles: [seed] });
    for (const t of face.triangles) {
      for (const other of neighbours.slice(3 * t, 3 * t + 3)) {
        if (other < 0 || faces[other] || openings.has(other)) continue;
        const tilt = distance(shapes[other].inward, inward);
        if (tilt * thickness > SHEAR * tolerance && tilt * shapes[other].width > 2 * rounding) continue;
        faces[other] = face;
        face.triangles.push(other);
      }
    }
  }
  return faces;
}

/** The way into the part, at each vertex where it is within the angle `widest` of that of every face round it. */
function waysOf(
  { points, triangles }: SkinPlan,
  faces: readonly (Face | undefined)[],
  widest: number,
): (Vec3 | undefined)[] {
  const around = points.map(() => new Set<Face | undefined>());
  triangles.forEach((vertex, corner) => around[vertex].add(faces[Math.floor(corner / 3)]));
  return around.map((all) => {
    const inwards = [...all].map((face) => face?.inward ?? ORIGIN);
    const way = normalize(inwards.reduce(add, ORIGIN));
    return inwards.every((inward) => dot(inward, way) >= Math.cos(widest)) ? way : undefined;
  });
}

/**
 * The face of each triangle that has a skin. A fine mesh of a curved surface has as many flat faces as triangles,
 * so those whose vertices all have a way within the angle `widest` are gathered into sheets.
 */
export function facesOf(plan: SkinPlan, neighbours: readonly number[], widest: number): (Face | undefined)[] {
  const { points, triangles, thickness } = plan;
  const faces = flatFacesOf(plan, neighbours);
  const ways = waysOf(plan, faces, widest);
  /** Where the surface bends more tightly than the skin is thick, the top of a triangle turns over. */
  const staysUpright = (t: number, inward: Vec3): boolean =>
    [thickness, -FOOTING * thickness].every((depth) => {
      const [a, b, c] = triangles
        .slice(3 * t, 3 * t + 3)
        .map((vertex) => ways[vertex] && addScaled(points[vertex], ways[vertex], depth));
      return a && b && c && dot(normalize(areaNormal([a, c, b])), inward) > Math.cos(2 * widest);
    });
  const flats = [...new Set(faces)].filter((face) => face !== undefined);
  const free = new Set(flats.filter((face) => face.triangles.every((t) => staysUpright(t, face.inward))));
  for (const seed of free) {
    const members = [seed];
    free.delete(seed);
    for (const member of members) {
      for (const other of member.triangles.flatMap((t) =>
        neighbours.slice(3 * t, 3 * t + 3).map((next) => faces[next]),
      ))
        if (other && dot(other.inward, seed.inward) > ONE_WAY && free.delete(other)) members.push(other);
    }
    const sheet = { inward: seed.inward, triangles: members.flatMap((member) => member.triangles), ways };
    if (members.length >= SMALLEST_SHEET) for (const t of sheet.triangles) faces[t] = sheet;
  }
  return faces;
}
