import { cross, dot, perpendicular, subtract, type Vec3 } from '../../math/vector.ts';
import type { ExactSurface } from './surface.ts';

/** A closed mesh in world coordinates: one operand of the union. */
export interface Body {
  readonly surface: ExactSurface;
  readonly points: Vec3[];
  /** Left empty, the body is the convex hull of its points. */
  readonly triangles: number[];
  readonly lid?: Lid;
}

/** The last triangles of a body, which close it toward a clean hub and are taken off after the union. */
export interface Lid {
  readonly key: number;
  readonly farKey: number;
  /** There is one triangle for each point. */
  readonly ring: readonly Vec3[];
}

/**
 * A number from 0 to 1 that turns a body's facets. Bodies in general position cross each other cleanly, where
 * those of a symmetric lattice would touch along edges and at vertices.
 */
export const twistOf = (serial: number): number => (0.137 + serial * 0.6180339887498949) % 1;

export const addPoints = ({ points }: Body, added: readonly Vec3[]): number[] =>
  added.map((point) => points.push(point) - 1);

/** Joins two rings round an axis, the second farther along it. Both run anticlockwise; either may be one point. */
export function joinRings(body: Body, origin: Vec3, axis: Vec3, near: number[], far: number[]): void {
  const u = perpendicular(axis);
  const v = cross(axis, u);
  /** The ring from its least angle round to that vertex again. */
  const unroll = (ring: number[]): { vertex: number; angle: number }[] => {
    const stops = ring.map((vertex) => {
      const x = subtract(body.points[vertex], origin);
      return { vertex, angle: Math.atan2(dot(x, v), dot(x, u)) };
    });
    stops.sort((a, b) => a.angle - b.angle);
    return ring.length === 1 ? stops : [...stops, { ...stops[0], angle: stops[0].angle + 2 * Math.PI }];
  };
  const [a, b] = [unroll(near), unroll(far)];
  for (let [i, j] = [0, 0]; i < a.length - 1 || j < b.length - 1;) {
    // Of the two edges that could come next, take the one that winds less. Between like rings, go by turns.
    const alongNear =
      j === b.length - 1 ||
      (i < a.length - 1 && a[i].angle + a[i + 1].angle <= b[j].angle + b[j + 1].angle + 1e-6);
    body.triangles.push(a[i].vertex, alongNear ? a[i + 1].vertex : b[j + 1].vertex, b[j].vertex);
    if (alongNear) i++;
    else j++;
  }
}
