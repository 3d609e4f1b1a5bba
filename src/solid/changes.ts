/** Where two solids differ, so that a picture of one can be retouched into a picture of the other. */
import { boxAround, cornersOf, type Box } from '../math/box.ts';
import { boxOfBlend } from '../hub/hub.ts';
import { rotate } from '../math/rotation.ts';
import type { Stub } from '../hub/stub.ts';
import { CONGRUENT } from '../math/tolerance.ts';
import { add, distance, type Vec3 } from '../math/vector.ts';
import { isHub, elementsAt, type PlacedHub } from './lookup.ts';
import type { Solid } from './solid.ts';
import { beamCapsule, capsuleBox } from './voxels.ts';

/** Past these, looking takes longer than it can save. */
const [MOST_COMPARED, MOST_CHANGED] = [500, 50];

/** Points whose hull holds every part of either surface that the other lacks, or undefined if that is most of it. */
export function changedPoints(before: Solid, after: Solid): Vec3[] | undefined {
  const sharesBase = before.layers.base === after.layers.base;
  const ids = new Set<string>();
  for (const { network, layers, hubCount } of [before, after]) {
    if ((sharesBase ? layers.replaced.size : hubCount) > MOST_COMPARED) return undefined;
    for (const key of sharesBase ? layers.replaced : network.keys()) ids.add(network.hub(key).id);
  }
  const changes = [...ids]
    .map((id) => changesOfHub(placedHub(before, id), placedHub(after, id)))
    .filter((points) => points.length > 0);
  return changes.length > MOST_CHANGED ? undefined : changes.flat();
}

function placedHub({ network, layers }: Solid, id: string): PlacedHub | undefined {
  const key = network.keyOf(id);
  if (key === undefined) return undefined;
  return elementsAt(layers, network.hub(key).center)
    .filter(isHub)
    .find((hub) => hub.key === key);
}

/** In the world's axes, and in the order of the hub's shape. */
const stubsOf = ({ placement: { shape, rotation } }: PlacedHub): Stub[] =>
  shape.stubs.map((stub) => ({ ...stub, direction: rotate(rotation, stub.direction) }));

/** For each of one hub's stubs, its index in the other; undefined unless the two have the same sphere and beams. */
function matchStubs(one: PlacedHub, two: PlacedHub): number[] | undefined {
  const { radius } = one.placement.shape;
  const near = (a: number, b: number) => Math.abs(a - b) <= CONGRUENT * Math.max(a, radius);
  const others = stubsOf(two);
  const matches = stubsOf(one).map((a) =>
    others.findIndex(
      (b) =>
        distance(a.direction, b.direction) <= CONGRUENT &&
        near(a.length, b.length) &&
        near(a.k, b.k) &&
        near(a.farRadius, b.farRadius),
    ),
  );
  const isSameSphere = near(distance(one.center, two.center), 0) && near(radius, two.placement.shape.radius);
  return isSameSphere && matches.length === others.length && !matches.includes(-1) ? matches : undefined;
}

function changesOfHub(before: PlacedHub | undefined, after: PlacedHub | undefined): Vec3[] {
  if (before && after) {
    const [forth, back] = [matchStubs(before, after), matchStubs(after, before)];
    if (forth && back) return [...changedBlends(before, after, forth), ...changedBlends(after, before, back)];
  }
  return [before, after].flatMap((hub) => (hub ? boxesOfHub(hub).flatMap(cornersOf) : []));
}

function boxesOfHub(hub: PlacedHub): Box[] {
  const { center, placement } = hub;
  const beams = stubsOf(hub).map((stub) => capsuleBox(beamCapsule({ center, stub })));
  return [boxAround(center, placement.shape.reach), ...beams];
}

/** A blend's quadric depends only on the couplings among its own stubs. Other blends are just trimmed differently. */
function changedBlends(
  { center, placement }: PlacedHub,
  other: PlacedHub,
  matches: readonly number[],
): Vec3[] {
  const { shape, rotation } = placement;
  const n = matches.length;
  const changedPairs = [...shape.M.keys()]
    .map((at) => [Math.floor(at / n), at % n])
    .filter(
      ([i, j]) =>
        Math.abs(shape.M[i * n + j] - other.placement.shape.M[matches[i] * n + matches[j]]) > CONGRUENT,
    )
    .map(([i, j]) => (1 << i) | (1 << j));
  return [...shape.sets.entries()]
    .filter(([, set]) => changedPairs.some((pair) => (set & pair) === pair))
    .flatMap(([index]) => cornersOf(boxOfBlend(shape, index)))
    .map((corner) => add(center, rotate(rotation, corner)));
}
