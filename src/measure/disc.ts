/** The area and the centre of what planes leave of a disc. */
import { OFF_MIDDLE } from '../brep/brep.ts';
import { planeAt, type Plane } from '../math/plane.ts';
import { quadraticRoots } from '../math/quadric.ts';
import { frameOf } from '../math/rotation.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  length,
  lerp,
  normalize,
  ORIGIN,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../math/vector.ts';

/** A convex polygon, less what is on the plane's negative side. */
function clipPolygon(polygon: readonly Vec3[], plane: Plane): Vec3[] {
  return polygon.flatMap((p, i) => {
    const q = polygon[(i + 1) % polygon.length];
    const [atP, atQ] = [planeAt(plane, p), planeAt(plane, q)];
    return [...(atP >= 0 ? [p] : []), ...(atP >= 0 === atQ >= 0 ? [] : [lerp(p, q, atP / (atP - atQ))])];
  });
}

/**
 * The planes cut a polygon from a square round the disc. Each stretch of its outline spans a triangle with the centre if
 * it is within the circle, and else a sector.
 */
export function cutDisc(
  center: Vec3,
  normal: Vec3,
  radius: number,
  planes: readonly Plane[],
): { area: number; center: Vec3 } {
  if (planes.every((plane) => planeAt(plane, center) >= radius))
    return { area: Math.PI * radius ** 2, center };
  const [, u, v] = frameOf(normal, perpendicular(normal));
  const square = [u, v, scale(u, -1), scale(v, -1)].map((way) => addScaled(center, way, 2 * radius));
  const polygon = planes.reduce(clipPolygon, square).map((corner) => subtract(corner, center));
  let [area, moment] = [0, ORIGIN];
  polygon.forEach((p, i) => {
    const q = polygon[(i + 1) % polygon.length];
    const run = subtract(q, p);
    const crossings = quadraticRoots(dot(run, run), dot(p, run), dot(p, p) - radius ** 2).filter(
      (t) => t > 0 && t < 1,
    );
    const stops = [0, ...crossings, 1].map((t) => lerp(p, q, t));
    stops.slice(1).forEach((b, at) => {
      const a = stops[at];
      const twice = dot(cross(a, b), normal);
      if (length(lerp(a, b, OFF_MIDDLE)) <= radius) {
        area += twice / 2;
        moment = addScaled(moment, add(a, b), twice / 6);
      } else {
        area += (radius ** 2 * Math.atan2(twice, dot(a, b))) / 2;
        moment = addScaled(moment, cross(subtract(normalize(b), normalize(a)), normal), radius ** 3 / 3);
      }
    });
  });
  return { area, center: area > 0 ? addScaled(center, moment, 1 / area) : center };
}
