/** The sections of single beams and hubs, as overlapping polygons measured from the hub's centre. */
import { activate, bit, holds, type Joint } from '../hub/active-set.ts';
import { isCrowded } from '../hub/fit.ts';
import { planeGradient, planeSlope, scalePlane, type Plane } from '../math/plane.ts';
import { sphere } from '../math/quadric.ts';
import { rotate } from '../math/rotation.ts';
import { farPlane, stubQuadric, type Stub } from '../hub/stub.ts';
import { COINCIDENT, SHORTEST_EDGE } from '../math/tolerance.ts';
import { ORIGIN } from '../math/vector.ts';
import type { Placement } from '../solid/layer.ts';
import { memoize } from '../math/memoize.ts';
import { beamCapsule, capsuleBox } from '../solid/voxels.ts';
import { outline, planeValue, rectangle, trim, type Cut, type Point } from './outline.ts';

export function beamSection(stub: Stub, cut: Cut): Point[][] {
  const { min, max } = capsuleBox(beamCapsule({ center: ORIGIN, stub }));
  if (cut.z < min[2] || cut.z > max[2]) return [];
  const room = stub.radius;
  const frame = rectangle(min[0] - room, min[1] - room, max[0] + room, max[1] + room);
  return outline(stubQuadric(stub), trim(frame, [stub.G, farPlane(stub)], cut.z, COINCIDENT * room), cut);
}

/** The hub with its stubs in the world's directions. */
function turned({ shape, rotation }: Placement): Joint {
  const stubs = shape.stubs.map((stub): Stub => ({
    ...stub,
    direction: rotate(rotation, stub.direction),
    G: [...rotate(rotation, planeGradient(stub.G)), stub.G[3]],
  }));
  return { radius: shape.radius, stubs, M: shape.M };
}

/** A stub that may end inside the hub hides nothing, as in `findFaces`. */
const crowdedStubs = memoize(({ stubs }: Joint) => stubs.map((stub) => isCrowded(stub, stubs)));

/** Normalized, unless it is a constant. */
const inLengths = (plane: Plane): Plane => scalePlane(plane, 1 / Math.max(planeSlope(plane), COINCIDENT));

/** Whether the plane bounds the cell somewhere outside a circle around the origin. */
const boundsBeyond = (plane: Plane, cell: Point[], z: number, squaredRadius: number): boolean =>
  cell.some((p) => p.x ** 2 + p.y ** 2 > squaredRadius && planeValue(plane, p, z) <= 0);

/**
 * The sphere and the blends. Those that show do not fill the hub, so this walks from them over the cells of
 * the active sets in the plane. It stays out of the sphere, where the cells of all sets can meet.
 */
export function hubSection(placement: Placement, cut: Cut): Point[][] {
  const { radius, reach, sets } = placement.shape;
  const { z } = cut;
  if (Math.abs(z) >= reach) return [];
  const half = Math.sqrt(reach ** 2 - z ** 2) + 4 * cut.unit;
  const frame = rectangle(-half, -half, half, half);
  const polygons = outline(sphere(radius), frame, cut);
  if (sets.length === 0) return polygons;

  const joint = turned(placement);
  const crowded = crowdedStubs(placement.shape);
  const found = new Set([...joint.stubs.map((_, i) => bit(i)), ...sets]);
  for (const set of found) {
    const active = set === 0 ? undefined : activate(joint, set);
    if (!active) continue;
    const planes = active.planes.map(inLengths);
    const own = active.members.flatMap((i) => [planes[i], farPlane(joint.stubs[i])]);
    const slacks = planes.filter((_, j) => !holds(set, j) && !crowded[j]);
    // With a margin, so that the walk passes through cells of no width, and along planes that are level.
    const cell = trim(frame, [...own, ...slacks], z, SHORTEST_EDGE * radius);
    if (cell.length === 0) continue;
    planes.forEach((plane, j) => {
      if (boundsBeyond(plane, cell, z, radius ** 2 - z ** 2)) found.add(set ^ bit(j));
    });
    // The whole piece, not just its cell: pieces overlap, so no seam can open between them.
    if (active.members.length > 1)
      polygons.push(...outline(active.Q, trim(frame, own, z, COINCIDENT * radius), cut));
  }
  return polygons;
}
