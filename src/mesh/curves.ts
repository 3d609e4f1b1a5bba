/** The curves that show on a hub: conics where faces are tangent, and creases. */
import { controlPolygon, project, type Arc } from '../math/conic.ts';
import { foldsAt } from '../hub/faces.ts';
import type { Plane } from '../math/plane.ts';
import { samePlane } from '../math/section.ts';
import { distance, type Vec3 } from '../math/vector.ts';
import { traceCreases } from './creases.ts';
import { distanceToChord, passesNear, type Polyline } from './polyline.ts';
import type { HubSurface } from '../hub/hub-field.ts';
import { bisect } from '../math/search.ts';

export interface Curve {
  readonly line: Polyline;
  readonly crease: boolean;
  /** The stubs of the faces on either side, as a set. */
  readonly stubs: number;
}

/** An arc as a function of s, from 0 to `steps`, such that whole steps keep within `sag` and about `stride`. */
function paced(arc: Arc, sag: number, stride: number): { steps: number; at: (s: number) => Vec3 } {
  const polygon = controlPolygon(arc);
  const spans: { first: number; count: number; at: (t: number) => Vec3 }[] = [];
  let steps = 0;
  for (let i = 0; i + 2 < polygon.length; i += 2) {
    const [a, b, c] = [project(polygon[i]), project(polygon[i + 1]), project(polygon[i + 2])];
    const weight = polygon[i + 1][3] / Math.sqrt(polygon[i][3] * polygon[i + 2][3]);
    const at = (t: number): Vec3 => {
      const u = (1 - t) * (1 - t);
      const v = 2 * t * (1 - t) * weight;
      const w = t * t;
      const sum = u + v + w;
      return [
        (u * a[0] + v * b[0] + w * c[0]) / sum,
        (u * a[1] + v * b[1] + w * c[1]) / sum,
        (u * a[2] + v * b[2] + w * c[2]) / sum,
      ];
    };
    const count = Math.ceil(
      Math.max(1, Math.sqrt(distanceToChord(at(0.5), a, c) / sag), distance(a, c) / stride),
    );
    spans.push({ first: steps, count, at });
    steps += count;
  }
  const at = (s: number): Vec3 => {
    let index = spans.length - 1;
    while (spans[index].first > s) index--;
    return spans[index].at((s - spans[index].first) / spans[index].count);
  };
  return { steps, at };
}

/** The stretches of an arc that no face covers. */
function visibleParts(surface: HubSurface, arc: Arc, sag: number): Polyline[] {
  const { steps, at } = paced(arc, sag, surface.radius / (surface.smooth ? 1 : 10));
  const points: Vec3[] = [];
  for (let s = 0; s <= steps; s++) points.push(at(s));
  if (surface.smooth) return [points];

  const lastVisible = (visible: number, hidden: number): Vec3 =>
    at(bisect((s) => !surface.covers(at(s)), visible, hidden, 40)[0]);
  const parts: Vec3[][] = [];
  let part: Vec3[] | undefined;
  points.forEach((point, s) => {
    if (surface.covers(point)) {
      part?.push(lastVisible(s - 1, s));
      part = undefined;
    } else if (part) {
      part.push(point);
    } else {
      part = s === 0 ? [point] : [lastVisible(s, s - 1), point];
      parts.push(part);
    }
  });
  return parts;
}

/** Each curve once, as a polyline within `sag` of it. */
export function findCurves(surface: HubSurface, sag: number): Curve[] {
  const { faces, radius } = surface;
  const sets = new Set(faces.map(({ set }) => set));
  const conics: (Curve & { plane: Plane })[] = [];
  for (const face of faces) {
    for (const edge of face.edges) {
      if (edge.across === 0) continue;
      const crease = foldsAt(face, edge).length > 0;
      // A tangent edge is left to the face that has more stubs.
      if (!crease && (edge.across & face.set) === 0 && sets.has(face.set | edge.across)) continue;
      for (const line of visibleParts(surface, edge, sag)) {
        const probes = [0, 0.3, 0.7, 1].map((share) => line[Math.round(share * (line.length - 1))]);
        const known = conics.some(
          (other) =>
            samePlane(other.plane, edge.plane, radius) &&
            (other.crease || !crease) &&
            probes.every((probe) => passesNear(other.line, probe, 3 * sag)),
        );
        if (!known) conics.push({ line, crease, stubs: face.set | edge.across, plane: edge.plane });
      }
    }
  }
  if (surface.smooth || faces.every(({ members }) => members.length < 2)) return conics;
  const ends = conics.flatMap(({ line }) => [line[0], line[line.length - 1]]);
  return [...conics, ...traceCreases(surface, ends, sag).map((traced) => ({ ...traced, crease: true }))];
}
