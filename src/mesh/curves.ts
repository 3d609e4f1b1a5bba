/** The curves that show on a hub: conics where faces are tangent, and creases. */
import { foldsAt, type Face } from '../hub/faces.ts';
import type { HubSurface } from '../hub/hub-field.ts';
import { controlPolygon, project, splitArc, type Arc } from '../math/conic.ts';
import { planeAt, type Plane } from '../math/plane.ts';
import { halfGradient, quadraticPart, quadricAt } from '../math/quadric.ts';
import { bisect } from '../math/search.ts';
import { facesAway, samePlane, sectionArcs } from '../math/section.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import {
  addScaled,
  clamp,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../math/vector.ts';

/** Points of an exact curve, so close together that a mesh can choose its vertices among them. */
export type Polyline = readonly Vec3[];

// prettier-ignore
export function distanceToChord(p: Vec3, a: Vec3, b: Vec3): number {
  const dx = b[0] - a[0], dy = b[1] - a[1], dz = b[2] - a[2];
  const px = p[0] - a[0], py = p[1] - a[1], pz = p[2] - a[2];
  const t = clamp((px * dx + py * dy + pz * dz) / (dx * dx + dy * dy + dz * dz || 1), 0, 1);
  const x = px - t * dx, y = py - t * dy, z = pz - t * dz;
  return Math.sqrt(x * x + y * y + z * z);
}

const passesNear = (line: Polyline, point: Vec3, reach: number): boolean =>
  line.some((end, i) => i > 0 && distanceToChord(point, line[i - 1], end) < reach);

/** The index of the first point that is no nearer to the start than to the end. */
export const halfwayAlong = (line: Polyline): number =>
  line.findIndex((point) => distance(point, line[0]) >= distance(point, line[line.length - 1]));

function longestChords(line: Polyline, sag: number): number[] {
  const fits = (from: number, to: number): boolean => {
    for (let i = from + 1; i < to; i++)
      if (distanceToChord(line[i], line[from], line[to]) > sag) return false;
    return true;
  };
  const kept = [0];
  for (let to = 2; to < line.length; to++) if (!fits(kept[kept.length - 1], to)) kept.push(to - 1);
  kept.push(line.length - 1);
  return kept;
}

/** The indices of the fewest points whose chords stay within `sag` of the line, spread evenly if they can be. */
export function chordsOf(line: Polyline, sag: number): number[] {
  const fewest = longestChords(line, sag);
  const count = fewest.length - 1;
  if (count === 1) return fewest;
  // The last chord is what was left over. Sag goes with the square of length, which tells how to share it out.
  const leftover = (fewest[count] - fewest[count - 1]) / (fewest[count - 1] - fewest[count - 2]);
  for (let share = leftover + 0.15; share < 0.8; share += 0.3) {
    const even = longestChords(line, sag * ((count - 1 + share) / count) ** 2);
    if (even.length === fewest.length) return even;
  }
  return fewest;
}

// Where mixed β make two faces of a hub cross, the crease is the intersection of two quadrics and need not be
// planar. It ends on an edge of either face or on a third face, and other creases may start there; so all are
// found by marching out from the ends of the conics, and then from their own.

type Pair = readonly [Face, Face];

/** The first step along a crease, in sags. A shorter crease is a point to the mesh. */
const FIRST_STEP = 10;
const MOST_STEPS = 1e5;

/** Newton's method, from a point near both quadrics to one on both. */
function settle([A, B]: Pair, start: Vec3, unit: number): Vec3 | undefined {
  let x = start;
  for (let i = 0; i < 12; i++) {
    const [g, h] = [halfGradient(A.Q, x), halfGradient(B.Q, x)];
    const [p, q] = [quadricAt(A.Q, x) / 2, quadricAt(B.Q, x) / 2];
    const tangent = cross(g, h);
    const step = scale(cross(addScaled(scale(h, p), g, -q), tangent), -1 / dot(tangent, tangent));
    x = addScaled(x, step, 1);
    if (length(step) < COINCIDENT * unit) return x;
  }
  return undefined;
}

/** The ways in which the intersection may leave a point. Where the faces touch, it has two branches or none. */
function waysOut([A, B]: Pair, x: Vec3): Vec3[] {
  const normal = normalize(halfGradient(A.Q, x));
  const tangent = cross(normal, normalize(halfGradient(B.Q, x)));
  const lines = length(tangent) > COINCIDENT ? [normalize(tangent)] : [];
  if (length(tangent) < 0.01) {
    const u = perpendicular(normal);
    const v = cross(normal, u);
    const form = (s: Vec3, t: Vec3): number => dot(subtract(quadraticPart(A.Q, s), quadraticPart(B.Q, s)), t);
    const [mean, half, uv] = [(form(u, u) + form(v, v)) / 2, (form(u, u) - form(v, v)) / 2, form(u, v)];
    const spread = Math.acos(-mean / Math.hypot(half, uv));
    for (const side of Number.isNaN(spread) ? [] : [-1, 1]) {
      const angle = (Math.atan2(uv, half) + side * spread) / 2;
      lines.push(addScaled(scale(u, Math.cos(angle)), v, Math.sin(angle)));
    }
  }
  return lines.flatMap((line) => [line, scale(line, -1)]);
}

/** The point of the crease that is near `guess`, if it shows. One on a trimming plane belongs to a conic. */
function visibleNear(surface: HubSurface, pair: Pair, guess: Vec3, reach: number): Vec3 | undefined {
  const x = settle(pair, guess, surface.radius);
  if (!x || distance(x, guess) > reach) return undefined;
  const within = ({ trims }: Face): boolean =>
    trims.every((trim) => planeAt(trim, x) > 10 * COINCIDENT * surface.radius);
  return pair.every(within) && !surface.covers(x) ? x : undefined;
}

function march(surface: HubSurface, pair: Pair, start: Vec3, first: Vec3, sag: number): Polyline {
  const line = [start, first];
  let step = FIRST_STEP * sag;
  let ending = false;
  while (step > 10 * COINCIDENT * surface.radius && line.length < MOST_STEPS) {
    const [before, here] = [line[line.length - 2], line[line.length - 1]];
    const next = visibleNear(surface, pair, lerp(here, before, -step / distance(before, here)), 8 * sag);
    if (!next) {
      step /= 2;
      ending = true;
      continue;
    }
    if (line.length > 3 && passesNear([here, next], start, 2 * sag) && distance(here, line[2]) > step / 2) {
      if (dot(subtract(next, here), subtract(start, here)) > 0) return [...line, start];
    }
    line.push(next);
    if (!ending) step = Math.min(1.5 * step, surface.radius / 20);
    ending = false;
  }
  return line;
}

/** The creases that lie on no trimming plane, as polylines within about `sag` of them. */
function traceCreases(
  surface: HubSurface,
  seeds: readonly Vec3[],
  sag: number,
): { line: Polyline; stubs: number }[] {
  const creases: { line: Polyline; stubs: number; pair: Pair }[] = [];
  const visited: Vec3[] = [];
  const waiting = [...seeds];
  for (let seed = waiting.pop(); seed; seed = waiting.pop()) {
    const start = seed;
    if (visited.some((other) => distance(other, start) < sag / 10)) continue;
    visited.push(start);
    const faces = surface.facesThrough(start, 2 * sag);
    for (const pair of faces.flatMap((A, i) => faces.slice(0, i).map((B): Pair => [A, B]))) {
      const stubs = pair[0].set | pair[1].set;
      // A face only ever touches one that has all of its stubs.
      if (pair.some(({ set }) => set === stubs)) continue;
      for (const way of waysOut(pair, start)) {
        const first = visibleNear(surface, pair, addScaled(start, way, FIRST_STEP * sag), 5 * sag);
        const known = (other: (typeof creases)[number]): boolean =>
          other.pair.every((face, i) => face === pair[i]) && passesNear(other.line, first as Vec3, 3 * sag);
        if (!first || creases.some(known)) continue;
        const line = march(surface, pair, start, first, sag);
        creases.push({ line, stubs, pair });
        waiting.push(line[line.length - 1]);
      }
    }
  }
  return creases;
}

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

/** The line in parts, none of which crosses the plane. */
function splitLine(line: Polyline, plane: Plane): Polyline[] {
  const parts: Vec3[][] = [[line[0]]];
  for (let i = 1; i < line.length; i++) {
    const [before, after] = [planeAt(plane, line[i - 1]), planeAt(plane, line[i])];
    if (before * after < 0) {
      const crossing = lerp(line[i - 1], line[i], before / (before - after));
      parts[parts.length - 1].push(crossing);
      parts.push([crossing]);
    }
    parts[parts.length - 1].push(line[i]);
  }
  return parts;
}

/** Where planes cut the hub, with its stubs ending in the planes `ends`. No curve crosses another. */
export function cutCurves(
  surface: HubSurface,
  cuts: readonly Plane[],
  ends: readonly Plane[],
  sag: number,
): Curve[] {
  const { faces, radius } = surface;
  return cuts.flatMap((cut) =>
    faces
      // A seam that lies in the cut is left to the face on its positive side.
      .filter(({ flat, trims }) => !flat && !trims.some((trim) => facesAway(trim, cut, radius)))
      .flatMap(({ Q, trims, members, set }) =>
        sectionArcs(Q, cut, members.length === 1 ? [...trims, ends[members[0]]] : trims, radius)
          .flatMap((arc) =>
            splitArc(
              arc,
              cuts.filter((other) => other !== cut),
            ),
          )
          .flatMap((arc) => visibleParts(surface, arc, sag))
          .map((line) => ({ line, crease: true, stubs: set })),
      ),
  );
}

/** Each curve once, as a polyline within `sag` of it. None crosses one of `cuts` or lies in it. */
export function findCurves(surface: HubSurface, sag: number, cuts: readonly Plane[] = []): Curve[] {
  const { faces, radius } = surface;
  const sets = new Set(faces.map(({ set }) => set));
  const conics: (Curve & { plane: Plane })[] = [];
  for (const face of faces) {
    for (const edge of face.edges) {
      if (edge.across === 0 || cuts.some((cut) => samePlane(cut, edge.plane, radius))) continue;
      const crease = foldsAt(face, edge).length > 0;
      // A tangent edge is left to the face that has more stubs.
      if (!crease && (edge.across & face.set) === 0 && sets.has(face.set | edge.across)) continue;
      for (const line of splitArc(edge, cuts).flatMap((arc) => visibleParts(surface, arc, sag))) {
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
  const traced = traceCreases(surface, ends, sag).flatMap(({ line, stubs }) =>
    cuts
      .reduce((lines, cut) => lines.flatMap((each) => splitLine(each, cut)), [line])
      .map((part) => ({ line: part, stubs, crease: true })),
  );
  return [...conics, ...traced];
}
