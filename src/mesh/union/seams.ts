/** From the boolean of a lattice and its walls to a sound piece. Only what the boolean may have spoilt is checked. */
import type { PartMesh } from '../../lattice/part/shape.ts';
import type { Vec3 } from '../../math/vector.ts';
import type { Lid } from './body.ts';
import { isThin } from './boolean.ts';
import { componentsOf, onlyComponents, type Component } from './components.ts';
import { EditableMesh, mend, repair } from './editable.ts';
import { pointOf, type Shaded, type Shading } from './manifold.ts';
import { refuse, toPiece, type UnitedPiece } from './piece.ts';
import type { Shares } from './shares.ts';
import { inFloat32 } from './skin.ts';

/** The triangles that are not the lattice's own, whole and sound, and those that touch them. */
function suspectsIn(mesh: EditableMesh, isSound: (t: number) => boolean): number[] {
  const { triangles, isRemoved } = mesh;
  const isOnSeam = new Uint8Array(mesh.positions.length / 3);
  for (let t = 0; t < isRemoved.length; t++)
    if (!isRemoved[t] && !isSound(t)) for (const vertex of mesh.corners(t)) isOnSeam[vertex] = 1;
  const suspects: number[] = [];
  for (let t = 0; t < isRemoved.length; t++) {
    const touches =
      isOnSeam[triangles[3 * t]] | isOnSeam[triangles[3 * t + 1]] | isOnSeam[triangles[3 * t + 2]];
    if (!isRemoved[t] && touches) suspects.push(t);
  }
  return suspects;
}

/** `given` are the user's own meshes. Their vertices move only if a fault can be mended in no other way. */
export function mendSeams(
  whole: Shaded,
  shares: Shares,
  given: readonly PartMesh[],
  tolerance: number,
): UnitedPiece {
  const isLattice = (t: number): boolean => whole.shadings[t] === shares.shading;
  const own = new Set<string>();
  for (const { vertices } of given)
    for (let vertex = 0; 3 * vertex < vertices.length; vertex++)
      own.add(inFloat32(pointOf(vertices, vertex)).join());
  const isOwn = (vertex: number): boolean => own.size > 0 && own.has(pointOf(whole.positions, vertex).join());
  const isGiven = ({ triangles }: Component): boolean =>
    triangles.every((t) => whole.triangles.subarray(3 * t, 3 * t + 3).every(isOwn));
  const real = componentsOf(whole).filter((each) => !isThin(each, tolerance) || isGiven(each));
  const { positions, triangles, kept } = onlyComponents(whole, real);

  const lidOf = (t: number): Lid | undefined => (isLattice(t) ? shares.lids.get(whole.faces[t]) : undefined);
  const mesh = new EditableMesh({
    positions,
    triangles,
    labels: kept.map((t) => 2 * t + (lidOf(t) ? 1 : 0)),
  });
  const sourceOf = (t: number): number => mesh.labels[t] >> 1;
  const suspects = suspectsIn(
    mesh,
    (t) => isLattice(sourceOf(t)) && !shares.doubtful.has(whole.faces[sourceOf(t)]),
  );
  const pinned = new Set(suspects.filter((t) => !isLattice(sourceOf(t))).flatMap((t) => mesh.corners(t)));
  const faulty = mesh.holding([...pinned].filter(isOwn), () =>
    mend(mesh, tolerance, mesh.findFaults(suspects)),
  );
  const fault = repair(mesh, tolerance, faulty);
  if (fault) refuse(fault);

  const normalsAt = (vertex: number, fan: readonly number[]): Vec3[] => {
    const corner = mesh.point(vertex);
    return fan.map((t) =>
      (whole.shadings[sourceOf(t)] as Shading)(whole.faces[sourceOf(t)], corner, mesh.middle(t)),
    );
  };
  return toPiece(mesh, [...new Set(shares.lids.values())], (t) => lidOf(sourceOf(t)) as Lid, normalsAt);
}
