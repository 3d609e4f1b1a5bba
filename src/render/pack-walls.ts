/** A solid's walls and cuts as GPU data. docs/rendering.md tabulates the records. */
import type { PartMesh } from '../lattice/part/shape.ts';
import type { Primitive } from '../lattice/walls/primitive.ts';
import type { Frame, Walls } from '../lattice/walls/walls.ts';
import type { Box } from '../math/box.ts';
import { dot, lerp, ORIGIN, subtract, type Vec3 } from '../math/vector.ts';
import { packMesh, type PackedMesh } from './pack-mesh.ts';
import { TexelWriter, type Texels } from './texels.ts';

interface Outlined {
  readonly limitBox: Box;
  readonly wallBox: Box;
}

export interface PackedFrame extends Outlined, Frame {
  readonly kind: 'frame';
  readonly texels?: undefined;
}

interface PackedPrimitives extends Outlined {
  /** Without meshes, the shader is shorter. */
  readonly kind: 'convex' | 'mesh';
  /** Positions are measured from here. */
  readonly origin: Vec3;
  /** The records of the bodies come first. These are the addresses of the limits, of the linings, and of their end. */
  readonly lists: Vec3;
  readonly triangleCount: number;
  readonly texels: Texels;
}

export type PackedWalls = PackedFrame | PackedPrimitives;

/** In the order of the constants in glsl/primitives.glsl. */
const KINDS = ['convex', 'mesh', 'shell'];
const RECORD_SIZE = 3;

/** By a mesh, or by those of its triangles that bear a skin. They outlast most edits of the walls. */
const packedMeshes = new WeakMap<PartMesh, { isSkinned: boolean; packed: PackedMesh }>();

function packedMeshOf(mesh: PartMesh, skinned?: PartMesh): PackedMesh {
  const known = packedMeshes.get(skinned ?? mesh);
  if (known?.isSkinned === !!skinned) return known.packed;
  const packed = packMesh(mesh, skinned?.triangles);
  packedMeshes.set(skinned ?? mesh, { isSkinned: !!skinned, packed });
  return packed;
}

/** A point near the primitive. */
function placeOf(primitive: Primitive): Vec3 {
  if (primitive.kind === 'convex') return primitive.round?.center ?? ORIGIN;
  const { vertices, triangles } = primitive.kind === 'shell' ? primitive.part : primitive.mesh;
  return [vertices[3 * triangles[0]], vertices[3 * triangles[0] + 1], vertices[3 * triangles[0] + 2]];
}

function originOf({ limitBox, wallBox, limits }: Walls): Vec3 {
  const middles = [limitBox, wallBox].map(({ min, max }) => lerp(min, max, 0.5));
  return middles.find((middle) => middle.every(Number.isFinite)) ?? placeOf(limits[0]);
}

function packPrimitives(walls: Walls): PackedPrimitives {
  const { bodies, limits, linings, limitBox, wallBox } = walls;
  const origin = originOf(walls);
  const primitives = [...bodies, ...limits, ...linings];
  const writer = new TexelWriter();
  const first = writer.reserve(RECORD_SIZE * primitives.length);
  const trees = new Map<PackedMesh, number>();

  primitives.forEach((primitive, index) => {
    const at = first + RECORD_SIZE * index;
    const kind = KINDS.indexOf(primitive.kind);
    const isInverted = Number(primitive.kind !== 'shell' && !!primitive.isInverted);
    if (primitive.kind === 'convex') {
      const { planes, round } = primitive;
      writer.setIntegers(at, writer.end, writer.end + planes.length, kind, isInverted);
      writer.setFloats(at + 1, ...subtract(round?.center ?? origin, origin), round?.radius ?? -1);
      writer.setFloats(at + 2, ...(round?.axis ?? ORIGIN));
      for (const [a, b, c, d] of planes)
        writer.setFloats(writer.reserve(1), a, b, c, d + dot([a, b, c], origin));
      return;
    }
    // A part and its skin share one tree.
    const shell = [primitive, ...(index < bodies.length ? [] : linings)]
      .filter((each) => each.kind === 'shell')
      .find((each) => each === primitive || (each.part === primitive.mesh && !isInverted));
    const packed = packedMeshOf(shell?.part ?? primitive.mesh, shell?.mesh);
    const tree = trees.get(packed) ?? writer.append(packed.words);
    trees.set(packed, tree);
    writer.setIntegers(at, tree, tree + packed.nodeCount, kind, isInverted);
    writer.setFloats(at + 1, ...subtract(packed.corner, origin), packed.step);
    writer.setFloats(at + 2, 0, 0, 0, primitive.kind === 'shell' ? primitive.thickness : 0);
  });

  const after = (count: number) => first + RECORD_SIZE * count;
  return {
    kind: trees.size > 0 ? 'mesh' : 'convex',
    limitBox,
    wallBox,
    origin,
    lists: [after(bodies.length), after(bodies.length + limits.length), after(primitives.length)],
    triangleCount: [...trees.keys()].reduce((sum, { nodeCount }) => sum + (nodeCount + 1) / 2, 0),
    texels: writer.finish(),
  };
}

/** Null for a bare lattice. */
export function packWalls(walls: Walls | undefined): PackedWalls | null {
  if (!walls) return null;
  const { frame, limitBox, wallBox } = walls;
  return frame ? { kind: 'frame', ...frame, limitBox, wallBox } : packPrimitives(walls);
}
