/**
 * Whether two hubs or beams meet. A hub stands for its blends and for what shows of its sphere, and a beam ends in
 * the planes where it touches its spheres. Together these pieces make up the solid, and what is buried, such as the
 * spheres inside a finely divided curve, is in none of them.
 *
 * The `margin` grows the concave pieces, blends and waisted beams, as the facets of a mesh stand proud of those.
 */
import { beamStubs, holds } from '../hub/active-set.ts';
import { boxOfBlend, cutsBox } from '../hub/hub.ts';
import {
  beamAxes,
  beamVolume,
  blendVolume,
  halfwayPlane,
  isSphereBuried,
  overrunStubs,
  sphereVolume,
} from '../hub/share.ts';
import { profileOf, type Stub } from '../hub/stub.ts';
import { findOverlap, inFrame, type TrimmedQuadric } from '../math/overlap.ts';
import { planeAt } from '../math/plane.ts';
import { rotate, unrotate, type Rotation } from '../math/rotation.ts';
import { closestOnSegments } from '../math/segment.ts';
import { memoize } from '../math/storage.ts';
import { COINCIDENT, SHORTEST_EDGE } from '../math/tolerance.ts';
import { add, clamp, distance, dot, lerp, scale, subtract, type Vec3 } from '../math/vector.ts';
import { isHub, type LatticeElement, type PlacedBeam, type PlacedHub } from './lookup.ts';
import { elementValue } from './queries.ts';
import { beamCapsule, type Capsule } from './voxels.ts';

export interface Touch {
  /** In both elements. */
  readonly point: Vec3;
  /** The hub whose blend it is in, if it is in one. */
  readonly blendOf?: PlacedHub;
}

/** A piece in its place. Its volume is worked out only if its capsule meets another. */
interface PlacedPiece {
  readonly capsule: Capsule;
  readonly center: Vec3;
  readonly axes: Rotation;
  readonly volume: () => TrimmedQuadric;
  readonly blendOf?: PlacedHub;
  /** Whether a hub's piece keeps to the near half of the beam that leads to the other element. */
  readonly staysHome?: boolean;
}

export const overrunsOf = memoize(overrunStubs);
const hasBuriedSphere = memoize(isSphereBuried);

export const shareHub = (a: { key: number; farKey?: number }, b: typeof a): boolean =>
  a.key === b.key ||
  a.key === b.farKey ||
  a.farKey === b.key ||
  (a.farKey !== undefined && a.farKey === b.farKey);

const ball = (center: Vec3, radius: number): Capsule => ({ from: center, to: center, radius });

/** Whether the capsules, one of them grown by `gap`, overlap. Those that only touch do not. */
export function capsulesMeet(a: Capsule, b: Capsule, gap = 0): boolean {
  const limit = (a.radius + b.radius) * (1 - COINCIDENT) + gap;
  if (a.from === a.to && b.from === b.to) return distance(a.from, b.from) < limit;
  const [s, t] = closestOnSegments(a.from, a.to, b.from, b.to);
  return distance(lerp(a.from, a.to, s), lerp(b.from, b.to, t)) < limit;
}

/** A point in both capsules, if they meet. */
function commonPoint(a: Capsule, b: Capsule, gap = 0): Vec3 | undefined {
  if (!capsulesMeet(a, b, gap)) return undefined;
  const [s, t] = closestOnSegments(a.from, a.to, b.from, b.to);
  return lerp(lerp(a.from, a.to, s), lerp(b.from, b.to, t), a.radius / (a.radius + b.radius));
}

function beamPiece(beam: PlacedBeam, margin: number): PlacedPiece {
  const { center, stub } = beam;
  const growth = profileOf(stub) === 'waisted' ? margin : 0;
  const { from, to, radius } = beamCapsule(beam);
  const capsule = { from, to, radius: radius + growth };
  return { capsule, center, axes: beamAxes(stub), volume: () => beamVolume(stub, growth) };
}

/** Whether the hub's sphere and the blends of this stub keep to the near half of the beam. */
const isFenced = ({ placement }: PlacedHub, stub: number): boolean =>
  stub >= 0 && !holds(overrunsOf(placement.shape), stub);

/** Whether all of the hub's pieces do. Most do, which settles most pairs of neighbours. */
function staysHome(hub: PlacedHub, stub: number): boolean {
  if (!isFenced(hub, stub)) return false;
  const { shape } = hub.placement;
  if (shape.reach < shape.stubs[stub].length * shape.stubs[stub].share) return true;
  const end = halfwayPlane(shape.stubs[stub]);
  return shape.sets.every((set, index) => holds(set, stub) || !cutsBox(end, boxOfBlend(shape, index)));
}

/** The pieces that come near the capsule. `fence` is the stub, if any, whose halfway plane may part them from it. */
function hubPieces(hub: PlacedHub, near: Capsule, fence: number, margin: number): PlacedPiece[] {
  const { center, placement } = hub;
  const { shape, rotation: axes } = placement;
  const end = isFenced(hub, fence) && halfwayPlane(shape.stubs[fence]);
  const pieces: PlacedPiece[] = [];
  const sphere = ball(center, shape.radius);
  if (capsulesMeet(sphere, near) && !hasBuriedSphere(shape))
    pieces.push({ capsule: sphere, center, axes, volume: () => sphereVolume(shape), staysHome: !!end });
  for (let index = 0; index < shape.sets.length; index++) {
    const box = boxOfBlend(shape, index);
    const middle = add(center, rotate(axes, lerp(box.min, box.max, 0.5)));
    const capsule = ball(middle, distance(box.min, box.max) / 2 + margin);
    if (!capsulesMeet(capsule, near)) continue;
    let known: TrimmedQuadric | undefined;
    const volume = () => (known ??= blendVolume(shape, index, margin));
    const isHome = end && (holds(shape.sets[index], fence) || !cutsBox(end, box));
    pieces.push({ capsule, center, axes, volume, blendOf: hub, staysHome: isHome });
  }
  return pieces;
}

function piecesTouch(ones: readonly PlacedPiece[], twos: readonly PlacedPiece[]): Touch | undefined {
  for (const a of ones) {
    for (const b of twos) {
      if ((a.staysHome && b.staysHome) || !capsulesMeet(a.capsule, b.capsule)) continue;
      const [u, v, w] = a.axes.map((axis) => unrotate(b.axes, axis));
      const other = inFrame(b.volume(), unrotate(b.axes, subtract(a.center, b.center)), [u, v, w]);
      const x = findOverlap(a.volume(), other, SHORTEST_EDGE * Math.min(a.capsule.radius, b.capsule.radius));
      if (x) return { point: add(a.center, rotate(a.axes, x)), blendOf: a.blendOf ?? b.blendOf };
    }
  }
  return undefined;
}

/** Which of the shape's stubs leads to the hub at this point; −1 if none does. */
export function stubToward({ center, placement: { shape, rotation } }: PlacedHub, far: Vec3): number {
  const toward = unrotate(rotation, subtract(far, center));
  return shape.stubs.findIndex(
    ({ direction, length }) => distance(scale(direction, length), toward) < SHORTEST_EDGE * length,
  );
}

/** Whether a point, measured from the hub, is in the beam or in one of its two spheres. */
function stubHolds({ G, k, radius }: Stub, x: Vec3): boolean {
  const level = planeAt(G, x);
  const weight = clamp(level, 0, k);
  return dot(x, x) - radius ** 2 <= weight * (2 * level - weight);
}

/** A hub that lies wholly inside a blend meets no face, but then its centre is inside too. */
function swallows(hub: PlacedHub, { center: point }: PlacedHub): Touch | undefined {
  const { shape, rotation } = hub.placement;
  if (distance(point, hub.center) > shape.reach || shape.sets.length === 0) return undefined;
  const x = unrotate(rotation, subtract(point, hub.center));
  const isInBlend = !shape.stubs.some((stub) => stubHolds(stub, x)) && elementValue(hub, point) < 0;
  return isInBlend ? { point, blendOf: hub } : undefined;
}

function hubsTouch(a: PlacedHub, b: PlacedHub, margin: number): Touch | undefined {
  const [out, back] = [stubToward(a, b.center), stubToward(b, a.center)];
  if (staysHome(a, out) && staysHome(b, back)) return undefined;
  const around = ({ center, placement }: PlacedHub): Capsule => ball(center, placement.shape.reach + margin);
  const ones = hubPieces(a, around(b), out, margin);
  const twos = ones.length > 0 ? hubPieces(b, around(a), back, margin) : [];
  return piecesTouch(ones, twos) ?? swallows(a, b) ?? swallows(b, a);
}

function hubTouchesBeam(hub: PlacedHub, beam: PlacedBeam, margin: number): Touch | undefined {
  const { shape, rotation } = hub.placement;
  const piece = beamPiece(beam, margin);
  const { from, to, radius } = piece.capsule;
  const ends = [from, to].map((end) => unrotate(rotation, subtract(end, hub.center)));
  const axis = unrotate(rotation, beam.stub.direction);
  // Most beams that come near belong to a neighbour, and lie beyond the middle of the beam to it.
  const fence = beamStubs(shape).findIndex(({ direction, length, share }) => {
    const overhang = radius * Math.sqrt(Math.max(0, 1 - dot(axis, direction) ** 2));
    return ends.every((end) => dot(end, direction) - overhang > length * share);
  });
  if (staysHome(hub, fence)) return undefined;
  return piecesTouch(hubPieces(hub, piece.capsule, fence, margin), [{ ...piece, staysHome: true }]);
}

function beamsTouch(a: PlacedBeam, b: PlacedBeam, margin: number): Touch | undefined {
  const point = commonPoint(beamCapsule(a), beamCapsule(b), 2 * margin);
  if (!point) return undefined;
  if (elementValue(a, point) < 0 && elementValue(b, point) < 0) return { point };
  return piecesTouch([beamPiece(a, margin)], [beamPiece(b, margin)]);
}

/** Elements with a hub in common meet by design, and so do not touch. */
export function touchOf(a: LatticeElement, b: LatticeElement, margin: number): Touch | undefined {
  if (shareHub(a, b)) return undefined;
  if (isHub(a)) return isHub(b) ? hubsTouch(a, b, margin) : hubTouchesBeam(a, b, margin);
  return isHub(b) ? hubTouchesBeam(b, a, margin) : beamsTouch(a, b, margin);
}

/** A point in the spheres of both hubs, buried or not. */
export const spheresMeet = (a: PlacedHub, b: PlacedHub): Vec3 | undefined =>
  commonPoint(ball(a.center, a.placement.shape.radius), ball(b.center, b.placement.shape.radius));
