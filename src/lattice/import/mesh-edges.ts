/** A mesh taken as a lattice: each edge is a beam. The mesh need not be closed. */
import { perAxis } from '../../math/vector.ts';
import type { RawBeam, RawLattice, RawNode, RawPart } from './raw.ts';

function* outlinesOf({ faces, triangles }: RawPart): Generator<readonly number[]> {
  if (faces) yield* faces;
  else
    for (let at = 0; at < triangles.length; at += 3)
      yield [triangles[at], triangles[at + 1], triangles[at + 2]];
}

export function edgesAsBeams(mesh: RawPart): RawLattice {
  const { name, unit, notes, vertices } = mesh;
  const nodes: RawNode[] = [];
  const nodesByPlace = new Map<string, number>();
  // Every face has its own copies of its corners and edges, and to join those is no change.
  const nodeAt = (vertex: number): number => {
    const position = perAxis((axis) => vertices[3 * vertex + axis]);
    const place = position.join();
    if (!nodesByPlace.has(place)) nodesByPlace.set(place, nodes.push({ position }) - 1);
    return nodesByPlace.get(place) as number;
  };
  const beams = new Map<number, RawBeam>();
  for (const outline of outlinesOf(mesh)) {
    outline.map(nodeAt).forEach((from, k, corners) => {
      const to = corners[(k + 1) % corners.length];
      const edge = Math.min(from, to) * vertices.length + Math.max(from, to);
      if (from !== to) beams.set(edge, { from, to });
    });
  }
  return { name, unit, notes, nodes, beams: [...beams.values()] };
}
