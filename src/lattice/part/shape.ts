/** The size and outline of a part. */
import type { Part } from '../../design/design.ts';
import { DesignError } from '../../design/errors.ts';
import { edgeRings, nextCorner, unbalancedEdges } from '../../math/edge-rings.ts';
import { BoxTree, triangleBoxes } from '../../math/box-tree.ts';
import { memoize } from '../../math/storage.ts';
import { cross, distance, dot, subtract, type Vec3 } from '../../math/vector.ts';
import { memoizeByMesh, meshBox, partBox, type PartMesh } from './box.ts';

export { partBox, type PartMesh };

export const vertexOf = ({ vertices }: PartMesh, index: number): Vec3 => [
  vertices[3 * index],
  vertices[3 * index + 1],
  vertices[3 * index + 2],
];

export type Triangle = readonly [Vec3, Vec3, Vec3];

export const triangleOf = (mesh: PartMesh, t: number): Triangle => [
  vertexOf(mesh, mesh.triangles[3 * t]),
  vertexOf(mesh, mesh.triangles[3 * t + 1]),
  vertexOf(mesh, mesh.triangles[3 * t + 2]),
];

/** Its boxes are measured from the mesh's own `corner`, where float32 tells triangles apart, and may be off by `rounding`. */
export const treeOf = memoizeByMesh((mesh) => {
  const { min: corner, max } = meshBox(mesh);
  const positions = new Float32Array(mesh.vertices.length).map((_, at) => mesh.vertices[at] - corner[at % 3]);
  const tree = new BoxTree(triangleBoxes(positions, new Uint32Array(mesh.triangles)));
  return { tree, corner, rounding: 2 ** -23 * distance(corner, max) };
});

/** Shells that overlap count twice here, and once in `enclosedVolume`. */
export function partVolume(part: Part): number {
  if (part.kind === 'box') return part.size[0] * part.size[1] * part.size[2];
  if (part.kind === 'cylinder') return Math.PI * part.radius ** 2 * part.height;
  if (part.kind === 'sphere') return (4 * Math.PI * part.radius ** 3) / 3;
  return Math.abs(signedVolume(part));
}

/** Negative if the triangle faces the apex. */
export const coneVolume = ([a, b, c]: Triangle, apex: Vec3): number =>
  dot(subtract(a, apex), cross(subtract(b, a), subtract(c, a))) / 6;

function signedVolume(mesh: PartMesh): number {
  const { min } = meshBox(mesh);
  let sum = 0;
  for (let t = 0; 3 * t < mesh.triangles.length; t++) sum += coneVolume(triangleOf(mesh, t), min);
  return sum;
}

/** The triangles facing outward, or else a vertex of an edge that two of them run along in the same direction. */
const outwardTriangles = memoizeByMesh((mesh): PartMesh['triangles'] | number => {
  const { triangles } = mesh;
  const wayOf = (side: number): number => Math.sign(triangles[nextCorner(side)] - triangles[side]);
  const [side] = unbalancedEdges(edgeRings(mesh), wayOf, (sum) => sum === 0);
  if (side !== undefined) return Math.max(triangles[side], triangles[nextCorner(side)]);
  return signedVolume(mesh) < 0 ? triangles.toReversed() : triangles;
});

/** The mesh facing outward, or else a point at which its triangles disagree. */
export const oriented = memoize((mesh: PartMesh): PartMesh | Vec3 => {
  const triangles = outwardTriangles(mesh);
  if (typeof triangles === 'number') return vertexOf(mesh, triangles);
  return triangles === mesh.triangles ? mesh : { ...mesh, triangles };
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
