/**
 * Finds the cavities that walls seal. A grid of parallel lines is laid through the solid, and their spans in the core are
 * joined where those of neighbouring lines overlap. A group is open if one of its spans ends in the air, or passes the
 * bottom of a hole.
 *
 * How it can fail: a passage narrower than the lines' spacing may be taken for closed, and a partition that thin for open.
 */
import { boxVolume, isEmptyBox } from '../../math/box.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { frameOf } from '../../math/rotation.ts';
import type { Stop } from '../../math/spans.ts';
import { memoize } from '../../math/storage.ts';
import {
  addScaled,
  clamp,
  distance,
  dot,
  lerp,
  normalize,
  perpendicular,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import { isSealed } from './describe.ts';
import { zonesAlong, type Walls } from './walls.ts';

export interface Cavity {
  /** In it. */
  readonly point: Vec3;
  /** With the lattice that is in it. */
  readonly volume: number;
}

/** Across the diagonal of the walls' box. */
const LINES = 110;

/** In cubes of the lines' spacing. Less than this is the thin edge of a larger space, which the lines have cut off. */
const SMALLEST = 12;

/** Along no face of a usual part. */
const ALONG = normalize([0.31, 0.47, 0.83]);

interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly origin: Vec3;
  readonly isOpen: boolean;
}

/** The largest first. */
export const sealedCavities = memoize((walls: Walls): Cavity[] => {
  const { frame, wallBox, vents } = walls;
  if (frame)
    return isSealed(frame)
      ? [{ point: lerp(frame.core.min, frame.core.max, 0.5), volume: boxVolume(frame.core) }]
      : [];
  if (isEmptyBox(wallBox)) return [];
  const spacing = distance(wallBox.min, wallBox.max) / LINES;
  const stretchesOn = (origin: Vec3): Stretch[] => {
    const { wall, core } = zonesAlong(walls, origin, ALONG);
    const endsOnWall = ({ t }: Stop): boolean => wall.some((span) => span.some((stop) => stop.t === t));
    const passesVent = (from: number, to: number): boolean =>
      vents.some((vent) => {
        const t = clamp(dot(subtract(vent, origin), ALONG), from, to);
        return distance(vent, addScaled(origin, ALONG, t)) < spacing;
      });
    return core.map(([enter, leave]) => {
      const isOpen = !endsOnWall(enter) || !endsOnWall(leave) || passesVent(enter.t, leave.t);
      return { from: enter.t, to: leave.t, origin, isOpen };
    });
  };
  const spaces = new DisjointSets<Stretch>();
  const middle = lerp(wallBox.min, wallBox.max, 0.5);
  const [, u, v] = frameOf(ALONG, perpendicular(ALONG));
  const rows: Stretch[][] = [];
  for (let j = 0; j <= LINES; j++) {
    for (let i = 0; i <= LINES; i++) {
      const origin = addScaled(addScaled(middle, u, (i - LINES / 2) * spacing), v, (j - LINES / 2) * spacing);
      const beside = [...(rows.at(i) ?? []), ...(i > 0 ? rows[i - 1] : [])];
      rows[i] = stretchesOn(origin);
      for (const stretch of rows[i]) {
        for (const other of [stretch, ...beside])
          if (other.from < stretch.to && stretch.from < other.to) spaces.join(stretch, other);
      }
    }
  }
  return spaces
    .groups()
    .filter((space) => !space.some(({ isOpen }) => isOpen))
    .map((space) => {
      const { from, to, origin } = space.reduce((a, b) => (b.to - b.from > a.to - a.from ? b : a));
      const volume = space.reduce((sum, each) => sum + each.to - each.from, 0) * spacing ** 2;
      return { point: addScaled(origin, ALONG, (from + to) / 2), volume };
    })
    .filter(({ volume }) => volume > SMALLEST * spacing ** 3)
    .sort((a, b) => b.volume - a.volume);
});
