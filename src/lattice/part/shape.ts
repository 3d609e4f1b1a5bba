/** The size and outline of a part. */
import type { Part } from '../../design/design.ts';
import { boxOfPoints, type Box } from '../../math/box.ts';
import { memoize } from '../../math/storage.ts';
import { cross, dot, ORIGIN, perAxis, subtract, type Vec3 } from '../../math/vector.ts';

export interface PartMesh {
  readonly vertices: readonly number[];
  readonly triangles: readonly number[];
}

export const vertexOf = ({ vertices }: PartMesh, index: number): Vec3 =>
  perAxis((axis) => vertices[3 * index + axis]);

const meshBox = memoize((mesh: PartMesh) =>
  boxOfPoints(mesh.triangles.map((index) => vertexOf(mesh, index))),
);

export function partBox(part: Part): Box {
  if (part.kind === 'box') return { min: ORIGIN, max: part.size };
  if (part.kind !== 'mesh') {
    const across = 2 * part.radius;
    return { min: ORIGIN, max: [across, across, part.kind === 'sphere' ? across : part.height] };
  }
  return meshBox(part);
}

export function partVolume(part: Part): number {
  if (part.kind === 'box') return part.size[0] * part.size[1] * part.size[2];
  if (part.kind === 'cylinder') return Math.PI * part.radius ** 2 * part.height;
  if (part.kind === 'sphere') return (4 * Math.PI * part.radius ** 3) / 3;
  const { min } = partBox(part);
  let sum = 0;
  for (let at = 0; at < part.triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => subtract(vertexOf(part, part.triangles[at + corner]), min));
    sum += dot(a, cross(b, c));
  }
  return Math.abs(sum) / 6;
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
