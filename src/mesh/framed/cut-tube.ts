/**
 * The bare part of a beam that planes cut. Its rings share their angles, and those include every angle at which a plane
 * crosses a ring or another plane. So between two neighbouring meridians each plane bounds the same end of both, and
 * what is left there is one quadrilateral with its corners on the exact surface.
 */
import { axialPosition, profileOf, sectionRadius, stubQuadric, type Stub } from '../../hub/stub.ts';
import { meetPlanes, planeAt, planeGradient, type Plane } from '../../math/plane.ts';
import { lineRoots } from '../../math/quadric.ts';
import { frameOf } from '../../math/rotation.ts';
import { bisect } from '../../math/search.ts';
import { addScaled, cross, dot, length, perpendicular, scale, type Vec3 } from '../../math/vector.ts';
import { IN_PLANE } from '../hub-mesh.ts';
import { followsProfile, sidesOf } from '../tube.ts';

/** Measured from the hub that the stub belongs to. */
export interface CutTube {
  readonly stub: Stub;
  /** Of its rings, rising. The first and the last belong to the hubs. */
  readonly levels: readonly number[];
  /** Unit vectors across the beam, counterclockwise about it: one for each meridian. */
  readonly meridians: readonly Vec3[];
  /** No triangle strays farther from the beam. */
  readonly limit: number;
}

/** Radians. Angles closer than this are one. */
const SAME_ANGLE = 1e-7;

/** A flatter plane leaves a cleft that is thinner than the tolerance where a chord misses it. */
const FLATTEST_SLANT = 0.1;

export const tubePoint = ({ stub, meridians }: CutTube, level: number, meridian: number): Vec3 =>
  addScaled(
    scale(stub.direction, axialPosition(stub, level)),
    meridians[meridian],
    sectionRadius(stub, level),
  );

/** The least and the greatest height of the rings over a plane. */
export function heightsOver(plane: Plane, stub: Stub, levels: readonly number[]): [number, number] {
  const lean = length(cross(planeGradient(plane), stub.direction));
  const heights = levels.flatMap((level) =>
    [-1, 1].map(
      (way) =>
        planeAt(plane, scale(stub.direction, axialPosition(stub, level))) +
        way * lean * sectionRadius(stub, level),
    ),
  );
  return [Math.min(...heights), Math.max(...heights)];
}

/** Evenly spaced, and as few as follow the beam's profile. */
export function levelsBetween(stub: Stub, first: number, last: number, limit: number): number[] {
  for (let count = 1; ; count += 1 + (count >> 4)) {
    const step = (last - first) / count;
    const levels = Array.from({ length: count }, (_, ring) => first + ring * step);
    if (levels.every((level) => followsProfile(stub, level, step, limit))) return [...levels, last];
  }
}

/** It does not matter which way the planes face, so both sides of a cut get the same tube. */
export function cutTube(
  stub: Stub,
  levels: readonly number[],
  planes: readonly Plane[],
  limit: number,
): CutTube {
  const [axis, u, v] = frameOf(stub.direction, perpendicular(stub.direction));
  const angleOf = (x: Vec3): number => Math.atan2(dot(x, v), dot(x, u));
  const onRings = planes.flatMap((plane) =>
    levels.flatMap((level) => {
      const normal = planeGradient(plane);
      const height = planeAt(plane, scale(axis, axialPosition(stub, level)));
      const half = Math.acos(-height / (length(cross(normal, axis)) * sectionRadius(stub, level)));
      return Number.isNaN(half) ? [] : [angleOf(normal) - half, angleOf(normal) + half];
    }),
  );
  const isOnTube = (x: Vec3): boolean =>
    planeAt(stub.G, x) > levels[0] && planeAt(stub.G, x) < levels[levels.length - 1];
  const onLines = planes
    .flatMap((plane, i) => planes.slice(0, i).flatMap((other) => meetPlanes(plane, other) ?? []))
    .filter(({ direction }) => length(cross(direction, axis)) > SAME_ANGLE || profileOf(stub) !== 'cylinder')
    .flatMap(({ point, direction }) =>
      lineRoots(stubQuadric(stub), point, direction).map((t) => addScaled(point, direction, t)),
    )
    .filter(isOnTube)
    .map(angleOf);
  // Counted from an angle that no symmetry singles out, so that rounding cannot take one round to the other end.
  const sorted = [...onRings, ...onLines]
    .map((angle) => ((angle + 4 * Math.PI - 1) % (2 * Math.PI)) + 1)
    .sort((a, b) => a - b);
  const stops = sorted.length > 0 ? sorted.filter((angle, i) => !(angle - sorted[i - 1] < SAME_ANGLE)) : [0];
  // In a plane that is aslant the beam, a chord strays farther from the cut than it does from the beam.
  const slants = planes
    .map((plane) => Math.abs(dot(planeGradient(plane), axis)))
    .filter((sine) => sine > SAME_ANGLE);
  const widest = (2 * Math.PI) / sidesOf(stub, limit * Math.max(FLATTEST_SLANT, Math.min(1, ...slants)));
  const angles = stops.flatMap((from, i) => {
    const gap = (stops.at(i + 1) ?? stops[0] + 2 * Math.PI) - from;
    const count = Math.ceil(gap / widest - SAME_ANGLE) || 1;
    return Array.from({ length: count }, (_, step) => from + (gap * step) / count);
  });
  return {
    stub,
    levels,
    limit,
    meridians: angles.map((angle) => addScaled(scale(u, Math.cos(angle)), v, Math.sin(angle))),
  };
}

/** A point of a tube. */
export type TubeCorner = readonly [level: number, meridian: number];

/** The levels between which a meridian of one band is on the positive side of every plane. It may be a single one. */
function keptOf(
  tube: CutTube,
  low: number,
  high: number,
  meridian: number,
  planes: readonly Plane[],
): number[] {
  const slack = IN_PLANE * tube.stub.radius;
  let [from, to] = [low, high];
  for (const plane of planes) {
    const heightAt = (level: number): number => planeAt(plane, tubePoint(tube, level, meridian));
    const [start, end] = [heightAt(low), heightAt(high)];
    if (start < -slack && end < -slack) return [];
    const root = (kept: number, lost: number, height: number): number =>
      height < slack ? kept : bisect((level) => heightAt(level) > 0, kept, lost, 50)[0];
    if (start < -slack) from = Math.max(from, root(high, low, end));
    if (end < -slack) to = Math.min(to, root(low, high, start));
  }
  return to - from > slack ? [from, to] : to - from > -slack ? [to === high ? to : from] : [];
}

/** The triangles on the positive side of every plane, counterclockwise from outside. */
export function trianglesOfTube(tube: CutTube, planes: readonly Plane[]): TubeCorner[][] {
  const { levels, meridians } = tube;
  return levels.slice(1).flatMap((high, band) => {
    const kept = meridians.map((_, j) =>
      keptOf(tube, levels[band], high, j, planes).map((level): TubeCorner => [level, j]),
    );
    return kept.flatMap((here, j) => {
      const there = kept[(j + 1) % kept.length];
      const outline = here.length > 0 && there.length > 0 ? [here[0], ...there, ...here.slice(1)] : [];
      return outline.slice(2).map((corner, i) => [outline[0], outline[i + 1], corner]);
    });
  });
}
