/**
 * Where mixed β make two faces of a hub cross, the crease is the intersection of two quadrics and need not be
 * planar. It ends on an edge of either face or on a third face, and other creases may start there; so all are
 * found by marching out from the ends of the conics, and then from their own.
 */
import type { Face } from '../hub/faces.ts';
import { planeAt } from '../math/plane.ts';
import { halfGradient, quadraticPart, quadricAt } from '../math/quadric.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import {
  addScaled,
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
import { passesNear, type Polyline } from './polyline.ts';
import type { HubSurface } from '../hub/hub-field.ts';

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
export function traceCreases(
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
