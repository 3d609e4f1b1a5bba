/** 3MF: the beams that a file's build places or, if it places none, its triangles. */
import { DesignError } from '../../design/errors.ts';
import type { Vec3 } from '../../math/vector.ts';
import type { RawBeam, RawLattice, RawNode, RawPart } from '../../lattice/import/types.ts';
import { readBuild, type Placement } from './3mf-build.ts';
import { apply, determinant, isSimilarity, meanScale } from './3mf-transform.ts';
import type { Tally } from './xml-notes.ts';

export type Contents3mf = { kind: 'lattice'; raw: RawLattice } | { kind: 'part'; raw: RawPart };

/** Finite numbers can still overflow when multiplied. */
function checked(value: number, { object }: Placement): number {
  if (Number.isFinite(value)) return value;
  throw new DesignError(object.place, 'its transforms make the object too large to hold');
}

function placePoint(point: Vec3, placement: Placement): Vec3 {
  const placed = apply(placement.transform, point);
  checked(placed[0] + placed[1] + placed[2], placement);
  return placed;
}

function gatherBeams(placements: readonly Placement[], tally: Tally) {
  const nodes: RawNode[] = [];
  const beams: RawBeam[] = [];
  for (const placement of placements) {
    const { mesh } = placement.object;
    const scale = meanScale(placement.transform);
    const scaled = (radius: number) => checked(radius * scale, placement);
    if (!isSimilarity(placement.transform)) tally.add('non-uniform-scale', mesh.beams.length);

    // A vertex of triangles alone is no node, not even an unused one.
    const solidOnly = new Uint8Array(mesh.vertices.length);
    for (const vertex of mesh.triangles) solidOnly[vertex] = 1;
    for (const { from, to } of mesh.beams) solidOnly[from] = solidOnly[to] = 0;
    const indices = mesh.vertices.map((vertex, index) => {
      if (solidOnly[index]) return -1;
      const [position, ball] = [placePoint(vertex, placement), mesh.balls.get(index)];
      return nodes.push(ball === undefined ? { position } : { position, radius: scaled(ball) }) - 1;
    });
    for (const { from, to, radii } of mesh.beams) {
      const ends = { from: indices[from], to: indices[to] };
      beams.push(radii ? { ...ends, radii: [scaled(radii[0]), scaled(radii[1])] } : ends);
    }
  }
  return { nodes, beams };
}

function gatherTriangles(placements: readonly Placement[]) {
  const vertices: number[] = [];
  const triangles: number[] = [];
  for (const placement of placements) {
    const { mesh } = placement.object;
    const first = vertices.length / 3;
    for (const vertex of mesh.vertices) vertices.push(...placePoint(vertex, placement));
    // A mirror would turn the surface inside out.
    const corners = determinant(placement.transform) < 0 ? [0, 2, 1] : [0, 1, 2];
    for (let i = 0; i < mesh.triangles.length; i += 3)
      for (const corner of corners) triangles.push(first + mesh.triangles[i + corner]);
  }
  return { vertices, triangles };
}

export function read3mf(bytes: Uint8Array): Contents3mf {
  const { title, unit, placements, tally } = readBuild(bytes);
  for (const { object } of placements) tally.addAll(object.mesh.tally);
  const lattices = placements.filter(({ object }) => object.mesh.beams.length > 0);
  const solids = placements.filter(({ object }) => object.mesh.triangles.length > 0);
  const nameOf = ([{ object }, ...others]: readonly Placement[]) =>
    title || (others.every((other) => other.object === object) ? object.name : undefined);

  if (lattices.length > 0) {
    for (const { object } of solids) tally.add('triangles', object.mesh.triangles.length / 3);
    const graph = gatherBeams(lattices, tally);
    return { kind: 'lattice', raw: { name: nameOf(lattices), unit, ...graph, notes: tally.notes() } };
  }
  if (solids.length > 0)
    return {
      kind: 'part',
      raw: { name: nameOf(solids), unit, ...gatherTriangles(solids), notes: tally.notes() },
    };
  const codes = tally.notes().map(({ code }) => code);
  if (codes.includes('clipped-away'))
    throw new DesignError('', "the file's clipping mesh cuts away every beam");
  if (codes.includes('below-minlength'))
    throw new DesignError('', "every beam is shorter than the file's own minlength");
  throw new DesignError('', "the file's build has no beams and no triangles");
}
