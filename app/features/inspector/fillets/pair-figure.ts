/** The section through a pair's two axes, from the quadrics themselves. It lies in z = 0, with the bisector along y. */
import { makeFillet } from '../../../../src/hub/fillet.ts';
import { axialPosition, farPlane, makeStub, sectionRadius, type Stub } from '../../../../src/hub/stub.ts';
import { arcPoint } from '../../../../src/math/conic.ts';
import {
  meetPlanes,
  mixPlanes,
  normalizePlane,
  planeAt,
  planeGradient,
  planeSlope,
  type Plane,
} from '../../../../src/math/plane.ts';
import { sectionArcs } from '../../../../src/math/section.ts';
import { COINCIDENT } from '../../../../src/math/tolerance.ts';
import { addScaled, clamp, dot, normalize, ORIGIN, scale, type Vec3 } from '../../../../src/math/vector.ts';
import type { HubReport, PairReport } from '../../../../src/solid/reports.ts';

export type Curve = readonly Vec3[];

export interface Figure {
  readonly radius: number;
  readonly min: Vec3;
  readonly max: Vec3;
  /** Both sides run away from the hub; the first faces the other stub. */
  readonly stubs: readonly {
    readonly sides: readonly [Curve, Curve];
    readonly axis: Curve;
    readonly G: Curve;
  }[];
  /** One arc, or two if the fillet goes all round the hub. None for a sharp pair. */
  readonly fillet: readonly Curve[];
  readonly E: readonly Curve[];
  readonly Fminus: Curve;
}

const SEGMENTS = 48;
/** In hub radii: the least length of stub that is drawn, and how much of it is seen beyond the fillet. */
const SHORTEST = 3.6;
const BEYOND_FILLET = 0.8;
/** The drawn length grows in steps of this factor, so that the stubs stand still while a fillet grows between them. */
const LENGTH_STEP = 1.4;
const SECTION_PLANE: Plane = [0, 0, 1, 0];

const trace = (at: (t: number) => Vec3): Vec3[] =>
  Array.from({ length: SEGMENTS + 1 }, (_, i) => at(i / SEGMENTS));

/** The pair's two stubs, as they stand in the lattice or turned to `directions`. */
export function stubsOfPair(hub: HubReport, pair: PairReport, directions?: readonly Vec3[]): Stub[] {
  return pair.toward.flatMap((id, index) => {
    const report = hub.stubs.find(({ toward }) => toward === id);
    if (!report) return [];
    const { direction, length, farRadius, profile, midRadius } = report;
    const bent = profile === 'waisted' || profile === 'bulged';
    const stub = makeStub(
      scale(directions?.[index] ?? direction, length),
      hub.radius,
      farRadius,
      bent ? midRadius : undefined,
    );
    return typeof stub === 'string' ? [] : stub;
  });
}

/** What some planes leave of the line in which `plane` cuts the section. */
function lineOf(plane: Plane, trims: readonly Plane[]): Curve {
  const line = planeSlope(plane) > COINCIDENT && meetPlanes(plane, SECTION_PLANE);
  if (!line) return [];
  const direction = normalize(line.direction);
  let [from, to] = [-Infinity, Infinity];
  for (const trim of trims) {
    const [value, slope] = [planeAt(trim, line.point), dot(planeGradient(trim), direction)];
    if (slope > COINCIDENT) from = Math.max(from, -value / slope);
    else if (slope < -COINCIDENT) to = Math.min(to, -value / slope);
    else if (value < 0) return [];
  }
  return from < to ? trace((t) => addScaled(line.point, direction, from + t * (to - from))) : [];
}

function outline(stub: Stub, inward: Vec3, end: number): Figure['stubs'][number] {
  const last = clamp((end * stub.length) / stub.k + stub.G[3], 0, stub.k);
  const at = (level: number, out: number) =>
    addScaled(scale(stub.direction, axialPosition(stub, level)), inward, out);
  const side = (sign: number) => trace((t) => at(t * last, sign * sectionRadius(stub, t * last)));
  return {
    sides: [side(1), side(-1)],
    axis: [ORIGIN, at(last, 0)],
    G: trace((t) => at(0, (1 - 2.75 * t) * stub.radius)),
  };
}

export function figureOf(hub: HubReport, pair: PairReport): Figure | undefined {
  const { radius } = hub;
  const half = (pair.angle * Math.PI) / 360;
  const [sin, cos] = [Math.sin(half), Math.cos(half)];
  const pairStubs = stubsOfPair(hub, pair, [
    [-sin, cos, 0],
    [sin, cos, 0],
  ]);
  if (pairStubs.length < 2) return undefined;
  const [one, two] = pairStubs;
  const needed = Math.max(...pair.reach) / radius + BEYOND_FILLET;
  const steps = Math.max(0, Math.ceil(Math.log(needed / SHORTEST) / Math.log(LENGTH_STEP)));
  const end = radius * SHORTEST * LENGTH_STEP ** steps;
  const stubs = [outline(one, [cos, sin, 0], end), outline(two, [-cos, sin, 0], end)];

  const drawn = stubs.flatMap(({ sides, G }) => [...sides.flat(), ...G]);
  const [xs, ys] = [0, 1].map((axis) => [-radius, radius, ...drawn.map((point) => point[axis])]);
  const min: Vec3 = [Math.min(...xs) - 0.2 * radius, Math.min(...ys) - 0.2 * radius, 0];
  const max: Vec3 = [Math.max(...xs) + 0.2 * radius, Math.max(...ys, 2 * radius) + 0.4 * radius, 0];
  const frame: Plane[] = [
    [1, 0, 0, -min[0]],
    [-1, 0, 0, max[0]],
    [0, 1, 0, -min[1]],
    [0, -1, 0, max[1]],
  ];
  // E₁, E₂ and F₋ fan out from the line where F₊ is zero too.
  const fan = [...frame, mixPlanes(1, two.G, 1, one.G)].map((plane): Plane => [
    plane[0],
    plane[1],
    0,
    plane[3] + COINCIDENT * radius,
  ]);
  const sharp = {
    radius,
    min,
    max,
    stubs,
    fillet: [],
    E: [],
    Fminus: lineOf(mixPlanes(1, two.G, -1, one.G), fan),
  };
  if (pair.beta === null) return sharp;

  const { Q, E1, E2 } = makeFillet(one, two, pair.beta);
  const trims = [E1, E2, farPlane(one), farPlane(two)]
    .filter((trim) => planeSlope(trim) > COINCIDENT)
    .map(normalizePlane);
  const fillet = sectionArcs(Q, SECTION_PLANE, trims, radius).map((arc) => trace((t) => arcPoint(arc, t)));
  return { ...sharp, fillet, E: [lineOf(E1, fan), lineOf(E2, fan)] };
}
