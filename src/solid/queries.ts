/** Points and rays against the solid, in float64. The shader is tested against these. */
import { boxContains } from '../math/box.ts';
import { hubField } from '../hub/hub-field.ts';
import { blendsOf, type HubShape } from '../hub/hub.ts';
import type { Blend, Piece } from '../hub/piece.ts';
import { normalizePlane, planeAt } from '../math/plane.ts';
import { halfGradient, lineRoots, quadricAt, sphere } from '../math/quadric.ts';
import { IDENTITY, rotate, unrotate } from '../math/rotation.ts';
import { farPlane, stubQuadric, type Stub } from '../hub/stub.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import { addScaled, dot, length, normalize, subtract, type Vec3 } from '../math/vector.ts';
import type { Layers } from './layer.ts';
import { isHub, nameOf, partsAt, partsInVoxel, voxelsAlong, type Part } from './lookup.ts';
import { remembered } from './remembered.ts';
import type { Hit } from './reports.ts';

export interface Crossing extends Hit {
  readonly part: Part;
  readonly piece: Piece | Blend;
}

const beamPiece = (stub: Stub): Piece => ({
  kind: 'beam',
  quadric: stubQuadric(stub),
  planes: [normalizePlane(stub.G), normalizePlane(farPlane(stub))],
});

const hubPieces = remembered((shape: HubShape): (Piece | Blend)[] => [
  { kind: 'sphere', quadric: sphere(shape.radius), planes: [] },
  ...blendsOf(shape),
]);

const fieldOf = remembered(hubField);

/** The part's function at a point, over its radius squared: negative inside, and Infinity well outside. */
export function partValue(part: Part, point: Vec3): number {
  const x = subtract(point, part.center);
  if (isHub(part)) {
    const { shape, rotation } = part.placement;
    return length(x) > shape.reach ? Infinity : fieldOf(shape)(unrotate(rotation, x)) / shape.radius ** 2;
  }
  const { G, k, radius } = part.stub;
  const level = planeAt(G, x);
  return level < 0 || level > k ? Infinity : quadricAt(stubQuadric(part.stub), x) / radius ** 2;
}

export const contains = (layers: Layers, point: Vec3): boolean =>
  partsAt(layers, point).some((part) => partValue(part, point) <= 0);

/** Wherever a line meets a piece of the part, whether or not other pieces cover the place. */
export function crossingsOf(part: Part, origin: Vec3, direction: Vec3): Crossing[] {
  // Solve from the point of the line nearest to the hub, so that a distant origin costs no digits.
  const offset = subtract(origin, part.center);
  const lead = -dot(offset, direction);
  const nearest = addScaled(offset, direction, lead);
  if (isHub(part) && length(nearest) > part.placement.shape.reach) return [];
  const [pieces, rotation, radius] = isHub(part)
    ? [hubPieces(part.placement.shape), part.placement.rotation, part.placement.shape.radius]
    : [[beamPiece(part.stub)], IDENTITY, part.stub.radius];
  const [from, along] = [unrotate(rotation, nearest), unrotate(rotation, direction)];

  const crossings: Crossing[] = [];
  for (const piece of pieces) {
    for (const t of lineRoots(piece.quadric, from, along)) {
      const x = addScaled(from, along, t);
      if ('box' in piece && !boxContains(piece.box, x)) continue;
      if (piece.planes.some((plane) => planeAt(plane, x) < -COINCIDENT * radius)) continue;
      const normal = rotate(rotation, normalize(halfGradient(piece.quadric, x)));
      const point = addScaled(origin, direction, lead + t);
      crossings.push({ distance: lead + t, point, normal, kind: piece.kind, part, piece });
    }
  }
  return crossings;
}

/** Where a ray first meets the surface: its way in, or from a point inside, its way out. */
export function firstCrossing(layers: Layers, origin: Vec3, direction: Vec3): Crossing | null {
  const buried = (point: Vec3): boolean =>
    partsAt(layers, point).some((part) => partValue(part, point) < -COINCIDENT);
  // From outside, the first point of any piece is on the surface.
  const inside = contains(layers, origin);
  let first: Crossing | null = null;
  for (const layer of [layers.base, layers.patch]) {
    const seen = new Set<string>();
    for (const [index, enter] of voxelsAlong(layer, origin, direction)) {
      if (first && first.distance < enter) break;
      for (const part of partsInVoxel(layers, layer, index)) {
        if (seen.has(nameOf(part))) continue;
        seen.add(nameOf(part));
        for (const crossing of crossingsOf(part, origin, direction)) {
          if (crossing.distance < 0 || crossing.distance >= (first?.distance ?? Infinity)) continue;
          if (!inside || !buried(crossing.point)) first = crossing;
        }
      }
    }
  }
  return first;
}
