/** What the sides of a frame's core make of a hub's share. */
import { SIDES, type Side } from '../design/design.ts';
import { outwardOf, signOf } from '../design/sides.ts';
import { beamStubs, type Joint } from '../hub/active-set.ts';
import { HubShape } from '../hub/hub.ts';
import { axialPosition, halfwayLevel, radiusRange } from '../hub/stub.ts';
import { levelOf, sidePlane } from '../lattice/walls/describe.ts';
import type { Frame } from '../lattice/walls/walls.ts';
import {
  boxAround,
  growBoxBy,
  isEmptyBox,
  joinBoxes,
  overlapBoxes,
  shiftBox,
  type Box,
} from '../math/box.ts';
import { planeAt, planeGradient, type Plane } from '../math/plane.ts';
import { rotate } from '../math/rotation.ts';
import { memoize } from '../math/storage.ts';
import { COINCIDENT, SHORTEST_EDGE } from '../math/tolerance.ts';
import { dot, ORIGIN, scale, type Vec3 } from '../math/vector.ts';
import { turnedJoint, type Placement } from './layer.ts';
import type { PlacedHub } from './lookup.ts';
import { JointLibrary } from './shapes.ts';

/** Around a hub's share, from its centre. */
export const shareBox = memoize(({ shape, rotation }: Placement): Box => {
  const ends = beamStubs(shape).map((stub) => {
    const end = scale(rotate(rotation, stub.direction), axialPosition(stub, halfwayLevel(stub)));
    return boxAround(end, radiusRange(stub)[1]);
  });
  const thickest = Math.max(shape.reach, ...shape.stubs.map((stub) => radiusRange(stub)[1]));
  return growBoxBy(ends.reduce(joinBoxes, boxAround(ORIGIN, thickest)), SHORTEST_EDGE * shape.radius);
});

/** Of a ball that holds a hub's share. */
export const shareReach = (shape: HubShape): number =>
  beamStubs(shape).reduce(
    (most, stub) => Math.max(most, Math.hypot(axialPosition(stub, halfwayLevel(stub)), radiusRange(stub)[1])),
    shape.reach,
  );

export const mayReachInto = (core: Box, { center, placement }: PlacedHub): boolean =>
  !isEmptyBox(overlapBoxes(core, shiftBox(shareBox(placement), center)));

/** The sides of the core that pass through a box. */
export const sidesThrough = (core: Box, box: Box): Side[] =>
  SIDES.filter((side) => signOf(side) * (levelOf(box, side) - levelOf(core, side)) > 0);

/** A side's plane, measured from a point. One that rounding alone keeps off the point passes through it. */
export function planeFrom(core: Box, side: Side, center: Vec3, unit: number): Plane {
  const plane = sidePlane(core, side);
  const height = planeAt(plane, center);
  return [plane[0], plane[1], plane[2], Math.abs(height) < COINCIDENT * unit ? 0 : height];
}

/** The same for planes that differ only by rounding. */
const nameOfPlanes = (planes: readonly Plane[], unit: number): string =>
  planes.map(([a, b, c, d]) => [a, b, c, Math.round(d / (COINCIDENT * unit))].join()).join(' ');

/** A placement, but of a joint that may have cuts. */
export interface CutPlacement extends Pick<Placement, 'rotation' | 'links'> {
  readonly shape: Joint;
  /** For each of the cuts. */
  readonly sides: readonly Side[];
}

/** Finds the distinct hubs, cuts included. Those in the six sides of a block mostly differ only by a turn. */
export class CutLibrary {
  private readonly core?: Box;
  private readonly library = new JointLibrary();
  private readonly known = memoize((_: Placement) => new Map<string, CutPlacement>());

  constructor(frame: Frame | undefined) {
    this.core = frame?.core;
  }

  of({ center, placement }: PlacedHub): CutPlacement {
    const { core } = this;
    const near = core ? sidesThrough(core, shiftBox(shareBox(placement), center)) : [];
    if (!core || near.length === 0) return { ...placement, sides: near };
    const cuts = near.map((side) => planeFrom(core, side, center, placement.shape.radius));
    const [known, name] = [this.known(placement), nameOfPlanes(cuts, placement.shape.radius)];
    if (!known.has(name)) {
      const { index, rotation, links } = this.library.match({ ...turnedJoint(placement), cuts });
      const shape = this.library.joints[index];
      const sideOf = (cut: Plane): Side =>
        near.find((side) => dot(outwardOf(side), rotate(rotation, planeGradient(cut))) < -0.5) as Side;
      known.set(name, {
        shape,
        rotation,
        links: links.map((i) => placement.links[i]),
        sides: shape.cuts?.map(sideOf) ?? [],
      });
    }
    return known.get(name) as CutPlacement;
  }
}
