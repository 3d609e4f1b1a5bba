/**
 * Which hubs cannot be treated alone. A hub's share is its sphere, its blends and the near halves of its beams.
 * In a clean lattice the shares meet only in the rings halfway along the beams, so that measures add up and
 * surfaces join without a boolean. A hub whose share meets another anywhere else is tangled.
 */
import { holds } from '../hub/active-set.ts';
import { isCrowded } from '../hub/fit.ts';
import { blendsOf, boxOfBlend, cutsBox, type HubShape } from '../hub/hub.ts';
import { planeAt } from '../math/plane.ts';
import { quadricAt } from '../math/quadric.ts';
import { rotate, unrotate } from '../math/rotation.ts';
import { closestOnSegments } from '../math/segment.ts';
import { halfwayLevel, profileOf } from '../hub/stub.ts';
import { SHORTEST_EDGE } from '../math/tolerance.ts';
import { add, distance, length, lerp, ORIGIN, scale, subtract, type Vec3 } from '../math/vector.ts';
import { boxAround, boxContains } from '../math/box.ts';
import { Tiling } from '../lattice/tiling.ts';
import { census } from '../solid/census.ts';
import { findCollisions, keysOf } from '../solid/collisions.ts';
import {
  isHub,
  isReplaced,
  partBox,
  partsIn,
  placeItem,
  type Part,
  type PlacedHub,
} from '../solid/lookup.ts';
import { partValue } from '../solid/queries.ts';
import { remembered } from '../solid/remembered.ts';
import type { LatticeSolid } from '../solid/solid.ts';
import { beamCapsule } from '../solid/voxels.ts';
import { halfwayPlane, patchesOf } from './patches.ts';
import { samplesOf } from './ribs.ts';

export interface Place {
  readonly point: Vec3;
  readonly message: string;
  /** Ids, the main one first. */
  readonly hubs: readonly string[];
}

export interface Tangles {
  /** None in a clean lattice. A place that a tiling repeats is given once. */
  readonly places: readonly Place[];
  isTangled(key: number): boolean;
}

const facesOf = remembered(patchesOf);
const pointsOn = remembered(samplesOf);

/** Points on the blend of a set of stubs. */
const blendSamples = (shape: HubShape, set: number): Vec3[] =>
  facesOf(shape)
    .filter(({ face }) => face.set === set)
    .flatMap((patch) => pointsOn(patch));

/** The shape's stubs whose creases or blends pass the middle of the beam. */
const overrunStubs = remembered((shape: HubShape): number[] => {
  const { stubs, radius } = shape;
  // Between cones the fit of the fillets bounds the corners too. Between curved beams it need not.
  const curved = stubs.some((stub) => ['waisted', 'bulged'].includes(profileOf(stub)));
  return [...stubs.keys()].filter((i) => {
    const level = halfwayLevel(stubs[i]);
    if (level <= 0 || level >= stubs[i].k || isCrowded(stubs[i], stubs)) return true;
    const end = halfwayPlane(stubs[i]);
    const passes = (point: Vec3): boolean => planeAt(end, point) < -SHORTEST_EDGE * radius;
    return curved && shape.sets.some((set) => holds(set, i) && blendSamples(shape, set).some(passes));
  });
});

/** Whether the hub's blends all stay on its own side of the middle of the beam toward `far`. */
function keepsToItsSide({ center, placement: { shape, rotation } }: PlacedHub, far: Vec3): boolean {
  const toward = unrotate(rotation, subtract(far, center));
  const stub = shape.stubs.findIndex(
    (each) => distance(scale(each.direction, each.length), toward) < SHORTEST_EDGE * shape.radius,
  );
  if (stub < 0) return false;
  const end = halfwayPlane(shape.stubs[stub]);
  return shape.sets.every((set, index) => holds(set, stub) || !cutsBox(end, boxOfBlend(shape, index)));
}

/** The sets of those of the hub's blends whose boxes come near a part that is not its own. */
function blendsNear(hub: PlacedHub, part: Part, margin: number): number[] {
  if (keysOf(part).includes(hub.key)) return [];
  const { shape, rotation } = hub.placement;
  const capsule = isHub(part)
    ? { from: part.center, to: part.center, radius: part.placement.shape.reach }
    : beamCapsule(part);
  const [from, to] = [capsule.from, capsule.to].map((end) => unrotate(rotation, subtract(end, hub.center)));
  const isNear = (point: Vec3, radius: number): boolean =>
    distance(point, lerp(from, to, closestOnSegments(from, to, point, point)[0])) <
    radius + capsule.radius + margin;
  if (!isNear(ORIGIN, shape.reach)) return [];
  if (isHub(part) && keepsToItsSide(hub, part.center) && keepsToItsSide(part, hub.center)) return [];
  return [...shape.sets].filter((_, index) => {
    const { min, max } = boxOfBlend(shape, index);
    return isNear(lerp(min, max, 0.5), distance(min, max) / 2);
  });
}

const blendsIn = remembered(blendsOf);

/** A test for points within `margin` of a beam, or of a hub's sphere or blends. */
function nearnessTo(part: Part, margin: number): (point: Vec3) => boolean {
  if (!isHub(part)) return (point) => partValue(part, point) < (2 * margin) / part.stub.radius;
  const { shape, rotation } = part.placement;
  return (point) => {
    const x = subtract(point, part.center);
    if (length(x) > shape.reach) return false;
    const local = unrotate(rotation, x);
    return (
      length(x) < shape.radius + margin ||
      blendsIn(shape).some(
        ({ planes, quadric, box }) =>
          boxContains(box, local) &&
          planes.every((plane) => planeAt(plane, local) > 0) &&
          quadricAt(quadric, local) < 2 * margin * shape.radius,
      )
    );
  };
}

/** `margin` is how near a blend may come to another part: the tolerance of a mesh, whose facets stand proud of it. */
export function findTangles(solid: LatticeSolid, margin: number): Tangles {
  const { network, layers } = solid;
  const tiling = network.base instanceof Tiling ? network.base : undefined;
  const places: Place[] = [];
  const keys = new Set<number>();
  const sites = new Set<number>();
  const siteOf = (key: number): number =>
    tiling && key < tiling.keyLimit ? key % tiling.cell.sites.length : -1;
  const isTangled = (key: number): boolean => keys.has(key) || sites.has(siteOf(key));
  const name = (part: Part): string =>
    `${isHub(part) ? 'hub' : 'beam'} ${keysOf(part)
      .map((key) => `"${network.hub(key).id}"`)
      .join('–')}`;

  /** What happens among generated parts of a tiling happens in every cell. */
  const tangle = (parts: readonly Part[], hubs: readonly number[], place: Omit<Place, 'hubs'>): void => {
    const repeated = tiling && !parts.some((part) => isReplaced(layers, part));
    for (const key of hubs) {
      if (repeated) sites.add(siteOf(key));
      else keys.add(key);
    }
    places.push({ ...place, hubs: hubs.map((key) => network.hub(key).id) });
  };

  for (const { parts, point } of findCollisions(layers)) {
    tangle(parts, parts.flatMap(keysOf), {
      point,
      message: `The ${name(parts[0])} runs into the ${name(parts[1])}.`,
    });
  }
  const hubs = census(network.base, layers);
  for (const hub of hubs) {
    const links = network.links(hub.key);
    const far = overrunStubs(hub.placement.shape).map((stub) => links[hub.placement.links[stub]].to);
    if (far.length === 0) continue;
    const message = `At ${name(hub)}, the joint runs past the middle of the beam to "${network.hub(far[0]).id}".`;
    tangle([hub], [hub.key, ...far], { point: hub.center, message });
  }
  // A hand edit can reach the fillets of any generated hub, not only of those that stand for the rest.
  const edited = tiling ? [...layers.patch.hubs, ...layers.patch.beams] : [];
  const nearEdits = edited.flatMap((item) =>
    partsIn(layers, partBox(placeItem(layers.patch, item, ORIGIN) as Part)).filter(isHub),
  );
  for (const hub of new Map([...hubs, ...nearEdits].map((each) => [each.key, each])).values()) {
    const { shape, rotation } = hub.placement;
    if (shape.sets.length === 0) continue;
    for (const part of partsIn(layers, boxAround(hub.center, shape.reach + margin))) {
      const involved = [hub.key, ...keysOf(part)];
      const sets = involved.every(isTangled) ? [] : blendsNear(hub, part, margin);
      if (sets.length === 0) continue;
      const isNear = nearnessTo(part, margin);
      const touches = (point: Vec3): boolean => isNear(add(hub.center, rotate(rotation, point)));
      if (!sets.some((set) => blendSamples(shape, set).some(touches))) continue;
      const message = `A fillet of ${name(hub)} runs into the ${name(part)}.`;
      tangle([hub, part], involved, { point: hub.center, message });
    }
  }
  return { places, isTangled };
}
