/** What is seen along a ray with a unit direction, in a solid that a section may have cut. */
import type { Hole } from '../../../src/design/design.ts';
import { isWithinLimits, zoneAt, zonesAlong } from '../../../src/lattice/walls/walls.ts';
import {
  addScaled,
  cross,
  dot,
  normalize,
  perAxis,
  scale,
  subtract,
  type Vec3,
} from '../../../src/math/vector.ts';
import type { Section } from '../../../src/render/tracer.ts';
import type { Hit, Pick } from '../../../src/solid/reports.ts';
import type { Solid } from '../../../src/solid/solid.ts';

/** `cast` asks the solid, and `onCap` says what lies at a point of the section's own face. */
function seen<Found extends Hit>(
  solid: Solid,
  [origin, direction]: readonly [Vec3, Vec3],
  section: Section | undefined,
  cast: (from: Vec3) => Found | null,
  onCap: (point: Vec3, normal: Vec3) => Found | null,
): Found | null {
  if (!section) return cast(origin);
  const heightOf = (point: Vec3) => dot(subtract(point, section.point), section.normal);
  if (heightOf(origin) <= 0) {
    const found = cast(origin);
    return found && heightOf(found.point) <= 0 ? found : null;
  }
  const descent = -dot(direction, section.normal);
  if (descent < 1e-12) return null;
  const skipped = heightOf(origin) / descent;
  const start = addScaled(origin, direction, skipped);
  if (!solid.contains(start)) {
    const found = cast(start);
    return found && { ...found, distance: skipped + found.distance };
  }
  const cap = onCap(start, section.normal);
  return cap && { ...cap, distance: skipped };
}

/** A point of a cap belongs to the piece that is nearest along the cut, unless it is in a wall. */
function pickCap(solid: Solid, point: Vec3, normal: Vec3): Pick | null {
  if (solid.walls && zoneAt(solid.walls, point) === 'wall') return null;
  const u = normalize(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const nearest = [u, cross(normal, u)]
    .flatMap((way) => [way, scale(way, -1)])
    .flatMap((way) => solid.pick(point, way) ?? [])
    .sort((a, b) => a.distance - b.distance)
    .at(0);
  return nearest ? { ...nearest, point, normal } : null;
}

/** Null on a wall. A beam that runs out through a flush cut goes by its hub within. */
export function pickShown(solid: Solid, origin: Vec3, direction: Vec3, section?: Section): Pick | null {
  const cast = (from: Vec3) => solid.pick(from, direction);
  const pick = seen(solid, [origin, direction], section, cast, (...cap) => pickCap(solid, ...cap));
  const key = pick?.toward.length === 1 ? solid.network.keyOf(pick.hub) : undefined;
  if (!pick || pick.isFoot || key === undefined || !solid.network.isGhost(key)) return pick;
  return { ...pick, hub: pick.toward[0], toward: [pick.hub] };
}

/** On any surface. A section's own face counts as a cut. */
export const hitShown = (solid: Solid, origin: Vec3, direction: Vec3, section?: Section): Hit | null =>
  seen(
    solid,
    [origin, direction],
    section,
    (from) => solid.raycast(from, direction),
    (point, normal) => ({ distance: 0, point, normal, kind: 'cut' }),
  );

/** Why no hole can go there. */
export type NoHole = 'not-skin' | 'solid';

/** Of the skin's thickness: a step that tells the two sides of a surface apart. */
const JUST_OFF = 1e-4;
/** Of the diameter. A hole is drilled twice as far past the skin, so this much more leaves it well open. */
const DEEPER = 0.25;

/** Enough for a click, and short in the file. */
const short = (vector: Vec3): Vec3 => perAxis((axis) => Number(vector[axis].toFixed(6)) + 0);

/** The hole through the skin at a point of it, which may have been seen from inside. */
export function holeAt({ walls, design }: Solid, hit: Hit | null, diameter: number): Hole | NoHole {
  const thickness = design.lattice.skin?.thickness;
  if (!walls || !thickness || hit?.kind !== 'wall') return 'not-skin';
  let { point, normal } = hit;
  const isInside = (side: number) =>
    isWithinLimits(walls, addScaled(point, normal, side * JUST_OFF * thickness));
  if (isInside(1)) [point, normal] = [addScaled(point, normal, -thickness), scale(normal, -1)];
  if (isInside(1) || !isInside(-1)) return 'not-skin';
  const { core } = zonesAlong(walls, point, scale(normal, -1));
  const opens = core.some(([enter, leave]) => leave.t > thickness && enter.t < thickness + DEEPER * diameter);
  return opens ? { center: short(point), normal: short(normal), diameter } : 'solid';
}
