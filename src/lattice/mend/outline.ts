/**
 * What keeps a lattice's outline while it is mended. A hub on the outside slides along it: within a face, along an
 * edge, and not at all in a corner. A hub inside stays behind the faces of its neighbours.
 */
import type { Hub } from '../../design/design.ts';
import { boxAround, EMPTY_BOX, joinBoxes, type Box } from '../../math/box.ts';
import { PointGrid } from '../../math/point-grid.ts';
import { IDENTITY } from '../../math/rotation.ts';
import { COINCIDENT, SHORTEST_EDGE } from '../../math/tolerance.ts';
import {
  add,
  addScaled,
  AXES,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  ORIGIN,
  scale,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import type { Network } from '../network.ts';
import { primitiveDistance, type Primitive } from '../walls/primitive.ts';
import { onSameWall, type Freedom, type Guide, type TrussHub } from './truss.ts';

/** In radii: the farthest that a hub ends from where it was, or from where any hub was that it took in. */
export const FARTHEST_MOVE = 3;
/** In radii: how far from a face of the outline a hub may be and count as on it. A merge may take it as far off. */
const ON_FACE = 0.5;
/** Faces whose normals differ by less than about 30° are one curved face. This is the sine. */
const SAME_FACE = 0.5;
/** A face may be hollow, with a radius of this many times the distance to the farthest hub around. */
const HOLLOW = 2;
/** Faces are sought through a hub and two of this many nearest others. */
const NEAREST = 8;
/** In radii. A hub is judged among all that are this near, as its own beams may be very short. */
const SURROUNDINGS = 8;

/** The part of a vector that the held directions allow. */
export const allowedPart = (held: readonly Vec3[], vector: Vec3): Vec3 =>
  held.reduce((rest, normal) => addScaled(rest, normal, -dot(rest, normal)), vector);

const heightOver = ({ normal, point }: Omit<Guide, 'isFirm'>, x: Vec3): number =>
  dot(subtract(x, point), normal);

const pinsAt = (point: Vec3, isFirm: boolean): Guide[] =>
  IDENTITY.map((normal) => ({ normal, point, isFirm }));

/** The place nearest to `start` on the guides. A guide that adds little to those before it is passed over. */
function follow(guides: readonly Guide[], start: Vec3): Pick<Freedom, 'held' | 'anchor'> {
  const held: Vec3[] = [];
  let anchor = start;
  for (const guide of guides) {
    const rest = allowedPart(held, guide.normal);
    if (length(rest) < (guide.isFirm ? SHORTEST_EDGE : SAME_FACE)) continue;
    held.push(normalize(rest));
    const height = heightOver(guide, anchor);
    if (height !== 0) anchor = addScaled(anchor, rest, -height / dot(rest, rest));
  }
  return { held, anchor };
}

/** The lattice as it was before mending. */
export class Outline {
  /** Around the hubs' spheres. */
  readonly box: Box;
  private readonly network: Network;
  private readonly surfaces: readonly Primitive[];
  private readonly feetSlide: boolean;
  private readonly grid: PointGrid;
  private readonly faces = new Map<number, Guide[]>();

  /** `surfaces` are those of the walls, the cuts and the part. */
  constructor(network: Network, surfaces: readonly Primitive[], feetSlide: boolean) {
    const hubs = [...network.keys()].map((key) => network.hub(key));
    this.network = network;
    this.surfaces = surfaces;
    this.feetSlide = feetSlide;
    this.box = hubs.map(({ center, radius }) => boxAround(center, radius)).reduce(joinBoxes, EMPTY_BOX);
    this.grid = new PointGrid((SURROUNDINGS * hubs.reduce((sum, hub) => sum + hub.radius, 0)) / hubs.length);
    for (const { center } of hubs) this.grid.add(center);
  }

  freedomOf(hub: TrussHub): Freedom {
    return (hub.freedom ??= this.firstFreedom(hub));
  }

  /** The freedom of `kept` if it takes in `other`, which starts out near `wish`. Undefined if that harms the outline. */
  merged(kept: TrussHub, other: TrussHub, wish: Vec3): Freedom | undefined {
    const [one, two] = [this.freedomOf(kept), this.freedomOf(other)];
    // A foot that goes to another on its wall is still at that wall.
    const all = [...one.guides, ...(onSameWall(kept, other) ? [] : two.guides)];
    // Beams in the two faces of a flat lattice meet between them. Their ends hold the outline.
    const isMidway = [kept, other].every(({ id }) => this.network.keyOf(id) === undefined);
    const isOpposed = ({ normal }: Guide): boolean =>
      all.some((guide) => dot(guide.normal, normal) < COINCIDENT - 1);
    const both = isMidway ? all.filter((guide) => !isOpposed(guide)) : all;
    const guides = [...both.filter(({ isFirm }) => isFirm), ...both.filter(({ isFirm }) => !isFirm)];
    const { held, anchor } = follow(guides, wish);
    const isKept = (guide: Guide): boolean =>
      Math.abs(heightOver(guide, anchor)) <= (guide.isFirm ? COINCIDENT : ON_FACE) * kept.radius;
    const fences = [...this.boundsFor(kept), ...(guides.length > 0 ? [] : [...one.fences, ...two.fences])];
    const farthest = Math.max(...[...kept.origins, ...other.origins].map((x) => distance(x, anchor)));
    const leash = FARTHEST_MOVE * kept.radius - farthest;
    const isInBounds = this.boundsFor(kept).every(
      (side) => heightOver(side, anchor) <= COINCIDENT * kept.radius,
    );
    return leash >= 0 && isInBounds && guides.every(isKept)
      ? { guides, held, anchor, leash, fences: [...new Set(fences)] }
      : undefined;
  }

  /** The planes that the hub's centre stays behind, so that its sphere stays in the box. */
  private boundsFor({ radius }: Pick<Hub, 'radius'>): Guide[] {
    return AXES.flatMap((axis) =>
      [-1, 1].map((sign) => {
        const normal = scale(IDENTITY[axis], sign);
        return {
          normal,
          point: addScaled(sign < 0 ? this.box.min : this.box.max, normal, -radius),
          isFirm: true,
        };
      }),
    );
  }

  private firstFreedom(hub: TrussHub): Freedom {
    const { network } = this;
    const { center, radius, wall } = hub;
    const key = network.keyOf(hub.id);
    const bounds = this.boundsFor(hub);
    const links = key === undefined ? [] : network.links(key);
    const isFreeEnd = key !== undefined && links.length < 2 && !wall;
    const guides = [
      ...(wall && !this.feetSlide ? pinsAt(center, true) : []),
      ...(wall ? [{ normal: scale(wall, -1), point: center, isFirm: true }] : []),
      ...bounds.filter((side) => heightOver(side, center) >= -COINCIDENT * radius),
      ...(isFreeEnd ? pinsAt(center, false) : []),
      ...(wall ? [] : this.surfacesAt(hub)),
      ...(key === undefined || wall ? [] : this.facesAt(key)),
    ];
    const fences = [
      ...bounds,
      ...(guides.length > 0 ? [] : links.flatMap(({ to }) => this.facesAt(to).slice(0, 1))),
    ].filter((fence) => heightOver(fence, center) < ON_FACE * radius);
    return {
      guides,
      held: follow(guides, center).held,
      anchor: center,
      leash: FARTHEST_MOVE * radius,
      fences,
    };
  }

  /** A hub that reaches a wall, a cut or the surface of the part keeps its depth there. */
  private surfacesAt({ center, radius }: TrussHub): Guide[] {
    return this.surfaces
      .map((surface) => primitiveDistance(surface, center, 2 * radius))
      .filter((found) => Math.abs(found.distance) <= radius)
      .map(({ normal }) => ({ normal, point: center, isFirm: false }));
  }

  /** The planes through a hub that have the hubs around it all on one side, those that fit best first. */
  private facesAt(key: number): Guide[] {
    const known = this.faces.get(key);
    if (known) return known;
    const { network, grid } = this;
    const { center, radius } = network.hub(key);
    const linked = network.links(key).flatMap(({ to }) => [to, ...network.links(to).map((link) => link.to)]);
    const points = new Set([
      ...linked.map((each) => network.hub(each).center),
      ...grid.near(center, SURROUNDINGS * radius).map((index) => grid.points[index]),
    ]);
    const offsets = [...points]
      .map((point) => subtract(point, center))
      .filter((offset) => length(offset) > ON_FACE * radius)
      .sort((a, b) => dot(b, b) - dot(a, a));
    const ways = offsets.slice(-NEAREST).map(normalize);
    const normals = [
      ...IDENTITY,
      ...ways.flatMap((one, i) => ways.slice(0, i).map((two) => cross(one, two))),
      offsets.map(normalize).reduce(add, ORIGIN),
    ].filter((normal) => length(normal) > SHORTEST_EDGE);
    const fitting = normals
      .flatMap((normal) => [normalize(normal), scale(normalize(normal), -1)])
      .filter((normal) =>
        offsets.every(
          (offset) =>
            dot(offset, normal) <= ON_FACE * radius + dot(offset, offset) / (2 * HOLLOW * length(offsets[0])),
        ),
      )
      .map((normal) => {
        const heights = offsets.map((offset) => dot(offset, normal) / (ON_FACE * radius));
        // A true face has many hubs in it, and a plane that only touches an edge has few.
        return { normal, support: heights.reduce((sum, height) => sum + 1 / (1 + 100 * height ** 2), 0) };
      })
      .sort((a, b) => b.support - a.support);
    const faces: Guide[] = [];
    for (const { normal } of fitting) {
      if (faces.every((face) => length(cross(face.normal, normal)) > SAME_FACE))
        faces.push({ normal, point: center, isFirm: false });
    }
    this.faces.set(key, faces);
    return faces;
  }
}

/** As far toward `wish`, which must be on the hub's guides, as its leash and its fences let it go from `center`. */
export function confine({ anchor, leash, held, fences }: Freedom, center: Vec3, wish: Vec3): Vec3 {
  let place = wish;
  // Going back behind one fence can cross another, which a second pass mostly puts right.
  for (const fence of [...fences, ...fences]) {
    const excess = heightOver(fence, place) - Math.max(0, heightOver(fence, center));
    if (excess <= 0) continue;
    const back = allowedPart(held, fence.normal);
    if (length(back) > SHORTEST_EDGE) place = addScaled(place, back, -excess / dot(back, back));
  }
  if (distance(anchor, place) > leash) place = lerp(anchor, place, leash / distance(anchor, place));
  const isBehind = (fence: Freedom['fences'][number]): boolean =>
    heightOver(fence, place) <= Math.max(0, heightOver(fence, center)) + COINCIDENT * leash;
  return fences.every(isBehind) ? place : center;
}
