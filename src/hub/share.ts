/**
 * A hub's share is its sphere, its blends and the near halves of its beams. Here are its pieces as volumes, cut down
 * to what can show, and the stubs along which the joint does not keep to the share.
 */
import { boxAround } from '../math/box.ts';
import { findOverlap, inFrame, type TrimmedQuadric } from '../math/overlap.ts';
import { normalizePlane, scalePlane, type Plane } from '../math/plane.ts';
import { sphere, type Quadric } from '../math/quadric.ts';
import { frameOf, type Rotation } from '../math/rotation.ts';
import { sectionArcs } from '../math/section.ts';
import { COINCIDENT, SHORTEST_EDGE } from '../math/tolerance.ts';
import { ORIGIN, perAxis, perpendicular } from '../math/vector.ts';
import { beamStubs, holds, isSmooth } from './active-set.ts';
import { traceFace } from './faces.ts';
import { isCrowded } from './fit.ts';
import { blendOf, boxOfBlend, cutsBox, type HubShape } from './hub.ts';
import {
  axialPosition,
  farPlane,
  halfwayLevel,
  profileOf,
  radiusRange,
  stubQuadric,
  type Stub,
} from './stub.ts';

/** Normalized, and positive on the hub's side. */
export const halfwayPlane = (stub: Stub): Plane =>
  normalizePlane([-stub.G[0], -stub.G[1], -stub.G[2], halfwayLevel(stub) - stub.G[3]]);

/** Every surface here envelops balls, and its half gradient is as long as their radius: at most `radius`. */
const grown = (quadric: Quadric, margin: number, radius: number): Quadric => ({
  ...quadric,
  c: quadric.c - margin * (2 * radius + margin),
});

/** Where a stub's G is positive, that beam or its far hub buries the sphere. */
export const sphereVolume = ({ radius, stubs }: HubShape): TrimmedQuadric => ({
  quadric: sphere(radius),
  planes: stubs.map(({ G }) => normalizePlane(scalePlane(G, -1))),
  box: boxAround(ORIGIN, radius),
});

/** Whether `sphereVolume` has no inside. Only beams that narrow can leave it a core that does not reach the surface. */
export function isSphereBuried(shape: HubShape): boolean {
  const { stubs, radius } = shape;
  if (shape.spokes) return true;
  if (stubs.length === 0 || stubs.some(({ G }) => G[3] < -COINCIDENT * radius)) return false;
  return traceFace(shape, 0)?.flat ?? true;
}

/** The box leaves out some of the blend's inside, but none of its face. */
export function blendVolume(shape: HubShape, index: number, margin: number): TrimmedQuadric {
  const { quadric, planes, box } = blendOf(shape, index);
  if (margin === 0) return { quadric, planes, box };
  const thickest = Math.max(shape.radius, ...shape.stubs.map((stub) => radiusRange(stub)[1]));
  return {
    quadric: grown(quadric, margin, thickest),
    planes,
    box: { min: perAxis((axis) => box.min[axis] - margin), max: perAxis((axis) => box.max[axis] + margin) },
  };
}

/** The coordinates of `beamVolume`. The first axis is the beam's. */
export const beamAxes = ({ direction }: Stub): Rotation => frameOf(direction, perpendicular(direction));

/** The beam from the plane G = `from` to its far hub. */
export function beamVolume(stub: Stub, margin: number, from = 0): TrimmedQuadric {
  const along: Stub = { ...stub, G: [stub.length / stub.k, 0, 0, stub.G[3]] };
  const [start, thickest] = [axialPosition(stub, from), radiusRange(stub)[1]];
  const width = thickest + margin;
  return {
    quadric: grown(stubQuadric(along), margin, Math.max(thickest, stub.radius, stub.farRadius)),
    planes: [[1, 0, 0, -start], normalizePlane(farPlane(along))],
    box: { min: [start, -width, -width], max: [axialPosition(stub, stub.k), width, width] },
  };
}

/** Whether a blend reaches the far half of a beam. One that ends at the very middle does not. */
function blendOverruns(shape: HubShape, i: number): boolean {
  const { stubs, radius } = shape;
  if (shape.reach < stubs[i].length * stubs[i].share) return false;
  // In a smooth hub, a blend never covers a stub that is not its own. Between cones the fit of the fillets bounds the
  // corners too; between curved beams it need not.
  const smooth = isSmooth(shape);
  const hasCurves = stubs.some((stub) => ['waisted', 'bulged'].includes(profileOf(stub)));
  if (smooth && !hasCurves) return false;
  const slack = SHORTEST_EDGE * radius;
  const [a, b, c, d] = halfwayPlane(stubs[i]);
  const end: Plane = [a, b, c, d + slack];
  return shape.sets.some((set, index) => {
    if (!cutsBox(end, boxOfBlend(shape, index))) return false;
    if (!holds(set, i)) {
      if (smooth) return false;
      const blend = inFrame(blendVolume(shape, index, 0), ORIGIN, beamAxes(stubs[i]));
      return findOverlap(beamVolume(stubs[i], 0, halfwayLevel(stubs[i])), blend, slack) !== undefined;
    }
    if (!hasCurves) return false;
    const face = traceFace(shape, set);
    return face !== undefined && sectionArcs(face.Q, end, face.trims, radius).length > 0;
  });
}

/** The stubs, as a set, on which a sphere, a crease or a blend passes the middle of the beam. */
export const overrunStubs = (shape: HubShape): number =>
  beamStubs(shape).reduce((set, stub, i) => {
    const level = halfwayLevel(stub);
    const overruns = level <= 0 || level >= stub.k || isCrowded(stub, shape.stubs) || blendOverruns(shape, i);
    return overruns ? set | (1 << i) : set;
  }, 0);
