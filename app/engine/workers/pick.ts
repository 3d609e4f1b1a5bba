/** Picking in a solid that a section may have cut. */
import { add, cross, dot, normalize, scale, subtract, type Vec3 } from '../../../src/math/vector.ts';
import type { Section } from '../../../src/render/tracer.ts';
import type { Pick } from '../../../src/solid/reports.ts';
import type { Solid } from '../../../src/solid/solid.ts';

/** A point of a cap belongs to the piece that is nearest along the cut. */
function pickCap(solid: Solid, point: Vec3, normal: Vec3): Pick | null {
  const u = normalize(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const nearest = [u, cross(normal, u)]
    .flatMap((way) => [way, scale(way, -1)])
    .flatMap((way) => solid.pick(point, way) ?? [])
    .sort((a, b) => a.distance - b.distance)
    .at(0);
  return nearest ? { ...nearest, point, normal } : null;
}

/** What is seen along a ray with a unit direction. */
export function pickShown(solid: Solid, origin: Vec3, direction: Vec3, section?: Section): Pick | null {
  if (!section) return solid.pick(origin, direction);
  const heightOf = (point: Vec3) => dot(subtract(point, section.point), section.normal);
  if (heightOf(origin) <= 0) {
    const pick = solid.pick(origin, direction);
    return pick && heightOf(pick.point) <= 0 ? pick : null;
  }
  const descent = -dot(direction, section.normal);
  if (descent < 1e-12) return null;
  const skipped = heightOf(origin) / descent;
  const start = add(origin, scale(direction, skipped));
  if (!solid.contains(start)) {
    const pick = solid.pick(start, direction);
    return pick && { ...pick, distance: skipped + pick.distance };
  }
  const cap = pickCap(solid, start, section.normal);
  return cap && { ...cap, distance: skipped };
}
