/** The size and outline of a part. */
import type { Part } from '../../design/design.ts';
import { DesignError } from '../../design/errors.ts';
import { BoxTree, triangleBoxes } from '../../math/box-tree.ts';
import { boxOfPoints, type Box } from '../../math/box.ts';
import { memoize } from '../../math/storage.ts';
import { cross, distance, dot, ORIGIN, perAxis, subtract, type Vec3 } from '../../math/vector.ts';

export interface PartMesh {
  readonly vertices: readonly number[];
  readonly triangles: readonly number[];
  readonly inside?: 'positive';
}

export const vertexOf = ({ vertices }: PartMesh, index: number): Vec3 =>
  perAxis((axis) => vertices[3 * index + axis]);

export type Triangle = readonly [Vec3, Vec3, Vec3];

export const triangleOf = (mesh: PartMesh, t: number): Triangle => [
  vertexOf(mesh, mesh.triangles[3 * t]),
  vertexOf(mesh, mesh.triangles[3 * t + 1]),
  vertexOf(mesh, mesh.triangles[3 * t + 2]),
];

const meshBox = memoize((mesh: PartMesh) =>
  boxOfPoints(mesh.triangles.map((index) => vertexOf(mesh, index))),
);

/** Its boxes are measured from the mesh's own `corner`, where float32 tells triangles apart, and may be off by `rounding`. */
export const treeOf = memoize((mesh: PartMesh) => {
  const { min: corner, max } = meshBox(mesh);
  const positions = Float32Array.from(mesh.vertices, (x, at) => x - corner[at % 3]);
  const tree = new BoxTree(triangleBoxes(positions, Uint32Array.from(mesh.triangles)));
  return { tree, corner, rounding: 2 ** -23 * distance(corner, max) };
});

export function partBox(part: Part): Box {
  if (part.kind === 'box') return { min: ORIGIN, max: part.size };
  if (part.kind !== 'mesh') {
    const across = 2 * part.radius;
    return { min: ORIGIN, max: [across, across, part.kind === 'sphere' ? across : part.height] };
  }
  return meshBox(part);
}

/** Shells that overlap count twice here, and once in `enclosedVolume`. */
export function partVolume(part: Part): number {
  if (part.kind === 'box') return part.size[0] * part.size[1] * part.size[2];
  if (part.kind === 'cylinder') return Math.PI * part.radius ** 2 * part.height;
  if (part.kind === 'sphere') return (4 * Math.PI * part.radius ** 3) / 3;
  return Math.abs(signedVolume(part));
}

function signedVolume(mesh: PartMesh): number {
  const { min } = meshBox(mesh);
  let sum = 0;
  for (let t = 0; 3 * t < mesh.triangles.length; t++) {
    const [a, b, c] = triangleOf(mesh, t).map((corner) => subtract(corner, min));
    sum += dot(a, cross(b, c));
  }
  return sum / 6;
}

/** The mesh facing outward, or else the start of an edge that two triangles run along in the same direction. */
export const oriented = memoize((mesh: PartMesh): PartMesh | Vec3 => {
  const { vertices, triangles } = mesh;
  const count = vertices.length / 3;
  const balances = new Map<number, number>();
  triangles.forEach((from, at) => {
    const to = triangles[at % 3 === 2 ? at - 2 : at + 1];
    const edge = Math.min(from, to) * count + Math.max(from, to);
    const balance = (balances.get(edge) ?? 0) + Math.sign(to - from);
    if (balance === 0) balances.delete(edge);
    else balances.set(edge, balance);
  });
  for (const edge of balances.keys()) return vertexOf(mesh, edge % count);
  return signedVolume(mesh) < 0 ? { ...mesh, triangles: triangles.toReversed() } : mesh;
});

/** A closed mesh with its triangles anticlockwise from outside. `field` names it in an error. */
export function outwardMesh(field: string, mesh: PartMesh): PartMesh {
  const result = oriented(mesh);
  if ('vertices' in result) return result;
  const place = result.map((x) => Number(x.toPrecision(6))).join(', ');
  throw new DesignError(field, `some of its triangles face inward and others outward, as at (${place}) mm`);
}

/** Rings of equally many points, each joined to the next, facing outward if they rise and turn anticlockwise. */
function loft(rings: readonly (readonly Vec3[])[]): PartMesh {
  const n = rings[0].length;
  const triangles = rings.slice(1).flatMap((ring, level) =>
    ring.flatMap((_, i) => {
      const [a, b] = [level * n + i, level * n + ((i + 1) % n)];
      return [a, b, b + n, a, b + n, a + n];
    }),
  );
  return { vertices: rings.flat(2), triangles };
}

/** Triangles to draw. Filling uses the exact box, cylinder or sphere. */
export function partMesh(part: Part): PartMesh {
  if (part.kind === 'mesh') return part;
  const [x, y, z] = partBox(part).max;
  const ring = (share: number, height: number): Vec3[] =>
    (part.kind === 'box'
      ? [
          [1, 1],
          [-1, 1],
          [-1, -1],
          [1, -1],
        ]
      : Array.from({ length: 64 }, (_, i) => [Math.cos((Math.PI * i) / 32), Math.sin((Math.PI * i) / 32)])
    ).map(([u, v]) => [(x * (1 + share * u)) / 2, (y * (1 + share * v)) / 2, height]);
  if (part.kind !== 'sphere') return loft([ring(0, 0), ring(1, 0), ring(1, z), ring(0, z)]);
  return loft(
    Array.from({ length: 33 }, (_, i) =>
      ring(Math.sin((Math.PI * i) / 32), (z * (1 - Math.cos((Math.PI * i) / 32))) / 2),
    ),
  );
}
