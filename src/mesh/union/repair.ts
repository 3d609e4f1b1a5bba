/** Undoes what rounding to float32 did to a boolean's mesh: triangles without area, and triangles that cross. */
import { addScaled, cross, distance, length, subtract, type Vec3 } from '../../math/vector.ts';
import type { Edit, EditableMesh } from './editable.ts';

const ROUNDS = 24;

/** Directions spread over the sphere, a new one for each number. */
function directionOf(serial: number): Vec3 {
  const z = 2 * ((serial * 0.7548776662466927) % 1) - 1;
  const angle = 2 * Math.PI * serial * 0.5698402909980532;
  return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
}

/** Edits at a triangle that move the surface by no more than `reach`. */
function* remedies(mesh: EditableMesh, t: number, reach: number, round: number): Generator<Edit | undefined> {
  const corners = mesh.corners(t);
  for (const vertex of corners) {
    for (const other of mesh.neighbors(vertex)) {
      if (distance(mesh.point(vertex), mesh.point(other)) > reach) continue;
      yield mesh.collapsing(vertex, other);
      yield mesh.collapsing(other, vertex);
    }
  }
  const points = corners.map((vertex) => mesh.point(vertex));
  const twiceArea = length(cross(subtract(points[1], points[0]), subtract(points[2], points[0])));
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    if (twiceArea <= reach * distance(points[i], points[j])) yield mesh.flipping(corners[i], corners[j]);
  }
  for (let i = 0; i < 24; i++) {
    yield mesh.moving(corners[i % 3], addScaled(points[i % 3], directionOf(24 * round + i), reach / 2));
  }
}

/**
 * Keeps each edit that lessens the faults round it, starting with the gentlest. Gives the place of a fault that
 * is left, if any.
 */
export function repair(mesh: EditableMesh, tolerance: number): Vec3 | undefined {
  const isFaulty = (t: number): boolean => !mesh.isRemoved[t] && mesh.countFaults([t], 1) > 0;
  let faulty = mesh.findFaults();
  for (let round = 0; round < ROUNDS && faulty.length > 0; round++) {
    // An edit can only make faults at the triangles that it changes, so no others need another look.
    const suspects = new Set(faulty);
    for (const t of faulty) {
      if (!isFaulty(t)) continue;
      const rounding = 2 ** -23 * Math.max(...mesh.point(mesh.corners(t)[0]).map(Math.abs), tolerance);
      const reach = Math.min(4 * rounding * 2 ** round, Math.max(tolerance / 2, 2 * rounding));
      for (const edit of remedies(mesh, t, reach, round)) {
        if (!edit) continue;
        const before = mesh.countFaults([...edit.changed, ...edit.removed]);
        // A collapse that only breaks even is progress too: it leaves fewer triangles to go wrong.
        const limit = before + (edit.removed.length > 0 ? 1 : 0);
        if (!mesh.attempt(edit, () => mesh.countFaults(edit.changed, limit) < limit)) continue;
        for (const s of edit.changed) suspects.add(s);
        break;
      }
    }
    faulty = [...suspects].filter(isFaulty);
  }
  return faulty.length > 0 ? mesh.point(mesh.corners(faulty[0])[0]) : undefined;
}
