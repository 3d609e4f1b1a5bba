/** The few kinds of solid from which all walls and cuts are made, and what can be asked of each. */
import { invertSpans, WHOLE_LINE, type Span } from '../../math/spans.ts';
import { scale, type Vec3 } from '../../math/vector.ts';
import type { PartMesh } from '../part/shape.ts';
import { convexDistance, convexSpans, FAR_OFF, type Convex, type Distance } from './convex.ts';
import { meshContains, meshSpans, nearestOnMesh, shellSpans } from './triangles.ts';

/** Plain data. An inverted one is all that lies outside. */
export type Primitive =
  | (Convex & { readonly kind: 'convex'; readonly isInverted?: boolean })
  /** Closed, with its triangles anticlockwise from outside. */
  | { readonly kind: 'mesh'; readonly mesh: PartMesh; readonly isInverted?: boolean }
  /** The skin of a mesh `part`: all within `thickness` of `mesh`, which is the part's triangles but for its open sides. */
  | { readonly kind: 'shell'; readonly mesh: PartMesh; readonly thickness: number; readonly part: PartMesh };

const ENDLESS = WHOLE_LINE.map(({ t }) => t);

/** The direction is of unit length. Outside `range` the spans may be wrong. */
export function primitiveSpans(primitive: Primitive, origin: Vec3, direction: Vec3, range = ENDLESS): Span[] {
  if (primitive.kind === 'shell')
    return shellSpans(primitive.mesh, primitive.thickness, origin, direction, range);
  const spans =
    primitive.kind === 'mesh'
      ? meshSpans(primitive.mesh, origin, direction)
      : convexSpans(primitive, origin, direction);
  return primitive.isInverted ? invertSpans(spans) : spans;
}

/** The surface counts as inside. */
export function primitiveContains(primitive: Primitive, point: Vec3): boolean {
  if (primitive.kind === 'shell') return !!nearestOnMesh(primitive.mesh, point, primitive.thickness);
  if (primitive.kind === 'mesh') return meshContains(primitive.mesh, point) !== !!primitive.isInverted;
  return primitiveDistance(primitive, point, 0).distance <= 0;
}

const negated = ({ distance, normal }: Distance): Distance => ({
  distance: -distance,
  normal: scale(normal, -1),
});

function meshDistance(mesh: PartMesh, point: Vec3, limit: number): Distance {
  const { distance = Infinity, away = FAR_OFF.normal } = nearestOnMesh(mesh, point, limit) ?? {};
  const outside = { distance, normal: away };
  return distance > 1e-12 * limit && meshContains(mesh, point) ? negated(outside) : outside;
}

/** Past `limit` on either side, it may be given as infinite. */
export function primitiveDistance(primitive: Primitive, point: Vec3, limit: number): Distance {
  if (primitive.kind !== 'shell') {
    const found =
      primitive.kind === 'mesh'
        ? meshDistance(primitive.mesh, point, limit)
        : convexDistance(primitive, point);
    return primitive.isInverted ? negated(found) : found;
  }
  // To a beam, a skin goes on beyond the part, except past an open side.
  const { mesh, part, thickness } = primitive;
  const toPart = meshDistance(part, point, limit + thickness);
  const toSkin = mesh === part ? Math.abs(toPart.distance) : undefined;
  const nearest = toSkin === undefined ? nearestOnMesh(mesh, point, limit + thickness) : undefined;
  const gap = toSkin ?? nearest?.distance ?? Infinity;
  const isOverSkin = gap <= Math.abs(toPart.distance) + 1e-9 * thickness;
  if (isOverSkin) return negated({ ...toPart, distance: toPart.distance + thickness });
  return nearest && toPart.distance < 1e-6 * limit
    ? { distance: gap - thickness, normal: nearest.away }
    : FAR_OFF;
}
