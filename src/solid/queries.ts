/** Points and rays against the solid, in float64. The shader is tested against these. */
import { hubField } from '../hub/hub-field.ts';
import { blendsOf, type HubShape } from '../hub/hub.ts';
import type { Blend, Piece, PieceKind } from '../hub/piece.ts';
import { farPlane, stubQuadric, type Stub } from '../hub/stub.ts';
import { zonesAlong, type Walls } from '../lattice/walls/walls.ts';
import { boxContains } from '../math/box.ts';
import { normalizePlane, planeAt } from '../math/plane.ts';
import { halfGradient, lineRoots, sphere } from '../math/quadric.ts';
import { IDENTITY, rotate, unrotate } from '../math/rotation.ts';
import { invertSpans, uniteSpans } from '../math/spans.ts';
import { memoize } from '../math/storage.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import { addScaled, dot, length, normalize, perAxis, subtract, type Vec3 } from '../math/vector.ts';
import type { Layers } from './layer.ts';
import { elementsAt, elementsInVoxel, isHub, nameOf, voxelsAlong, type LatticeElement } from './lookup.ts';
import type { Hit } from './reports.ts';

export interface Crossing extends Hit {
  readonly kind: PieceKind;
  readonly element: LatticeElement;
  readonly piece: Piece | Blend;
}

const beamPiece = (stub: Stub): Piece => ({
  kind: 'beam',
  quadric: stubQuadric(stub),
  planes: [normalizePlane(stub.G), normalizePlane(farPlane(stub))],
});

const hubPieces = memoize((shape: HubShape): (Piece | Blend)[] => [
  { kind: 'sphere', quadric: sphere(shape.radius), planes: [] },
  ...blendsOf(shape),
]);

const fieldOf = memoize(hubField);

/** The element's function at a point, over its radius squared: negative inside, and Infinity well outside. */
export function elementValue(element: LatticeElement, point: Vec3): number {
  const x = subtract(point, element.center);
  if (isHub(element)) {
    const { shape, rotation } = element.placement;
    return length(x) > shape.reach ? Infinity : fieldOf(shape)(unrotate(rotation, x)) / shape.radius ** 2;
  }
  const { G, k, radius } = element.stub;
  const level = planeAt(G, x);
  return level < 0 || level > k ? Infinity : (dot(x, x) - level ** 2) / radius ** 2 - 1;
}

export const contains = (layers: Layers, point: Vec3): boolean =>
  elementsAt(layers, point).some((element) => elementValue(element, point) <= 0);

/** The element that holds a point: a hub if one does, as its beams run into it. */
export const elementCutAt = (layers: Layers, point: Vec3): LatticeElement | undefined =>
  elementsAt(layers, point).findLast((element) => elementValue(element, point) <= COINCIDENT);

/** Wherever a line meets a piece of the element, whether or not other pieces cover the place. */
export function crossingsOf(element: LatticeElement, origin: Vec3, direction: Vec3): Crossing[] {
  // Solve from the point of the line nearest to the hub, so that a distant origin costs no digits.
  const offset = subtract(origin, element.center);
  const lead = -dot(offset, direction);
  const nearest = addScaled(offset, direction, lead);
  if (isHub(element) && length(nearest) > element.placement.shape.reach) return [];
  const [pieces, rotation, radius] = isHub(element)
    ? [hubPieces(element.placement.shape), element.placement.rotation, element.placement.shape.radius]
    : [[beamPiece(element.stub)], IDENTITY, element.stub.radius];
  const [from, along] = [unrotate(rotation, nearest), unrotate(rotation, direction)];

  const crossings: Crossing[] = [];
  for (const piece of pieces) {
    for (const t of lineRoots(piece.quadric, from, along)) {
      const x = addScaled(from, along, t);
      if ('box' in piece && !boxContains(piece.box, x)) continue;
      if (piece.planes.some((plane) => planeAt(plane, x) < -COINCIDENT * radius)) continue;
      const normal = rotate(rotation, normalize(halfGradient(piece.quadric, x)));
      const point = addScaled(origin, direction, lead + t);
      crossings.push({ distance: lead + t, point, normal, kind: piece.kind, element, piece });
    }
  }
  return crossings;
}

/** Where a ray first meets the lattice, within `far`: its way in, or from a point inside, its way out. */
function firstCrossing(layers: Layers, origin: Vec3, direction: Vec3, far = Infinity): Crossing | null {
  const buried = (point: Vec3): boolean =>
    elementsAt(layers, point).some((element) => elementValue(element, point) < -COINCIDENT);
  // From outside, the first point of any piece is on the surface.
  const inside = contains(layers, origin);
  let first: Crossing | null = null;
  for (const layer of [layers.base, layers.patch]) {
    const seen = new Set<string>();
    for (const [index, enter] of voxelsAlong(layer, origin, direction)) {
      if ((first?.distance ?? far) < enter) break;
      for (const element of elementsInVoxel(layers, layer, index)) {
        if (seen.has(nameOf(element))) continue;
        seen.add(nameOf(element));
        for (const crossing of crossingsOf(element, origin, direction)) {
          if (crossing.distance < 0 || crossing.distance >= (first?.distance ?? far)) continue;
          if (!inside || !buried(crossing.point)) first = crossing;
        }
      }
    }
  }
  return first;
}

/** Of the distance, and of the lattice's size: how far past a wall or a cut the lattice is looked at. */
const JUST_PAST = 1e-12;

/** The same for the whole solid. The ray passes through walls, the core and the outside, and only the core needs a search. */
export function firstHit(
  layers: Layers,
  walls: Walls | undefined,
  origin: Vec3,
  direction: Vec3,
): Crossing | Hit | null {
  if (!walls) return firstCrossing(layers, origin, direction);
  const { wall, core } = zonesAlong(walls, origin, direction);
  const zones = Object.entries({ wall, core, outside: invertSpans(uniteSpans([...wall, ...core])) })
    .flatMap(([zone, spans]) => spans.map(([enter, leave]) => ({ zone, enter, leave })))
    .filter(({ leave }) => leave.t > 0)
    .sort((a, b) => a.enter.t - b.enter.t);
  let [wasInside, before] = [false, ''];
  for (const { zone, enter, leave } of zones) {
    const near = enter.t > 0 ? enter.t + JUST_PAST * (enter.t + length(origin) + layers.base.cellSize[0]) : 0;
    const start = addScaled(origin, direction, near);
    const isInside = zone === 'core' ? contains(layers, start) : zone === 'wall';
    if (before && isInside !== wasInside) {
      const facing = dot(enter.normal, direction) < 0 === isInside ? 1 : -1;
      const kind = [zone, before].includes('wall') ? 'wall' : 'cut';
      const normal = perAxis((axis) => facing * enter.normal[axis] + 0);
      return { distance: enter.t, point: addScaled(origin, direction, enter.t), normal, kind };
    }
    const crossing = zone === 'core' ? firstCrossing(layers, start, direction, leave.t - near) : null;
    if (crossing) return { ...crossing, distance: near + crossing.distance };
    [wasInside, before] = [isInside, zone];
  }
  return null;
}
