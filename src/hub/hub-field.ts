/**
 * Which piece of a hub is active at a point: of those whose planes hold the point, the one with the least Q.
 * Queries, surveys, exact faces and meshes all ask here, and a face is covered where another piece is below it.
 */
import { AT_INFINITY, normalizePlane, planeAt, planeSlope, scalePlane } from '../math/plane.ts';
import { halfGradient, quadricAt, type Quadric } from '../math/quadric.ts';
import { COINCIDENT, SINGULAR } from '../math/tolerance.ts';
import { dot, length, scale, type Vec3 } from '../math/vector.ts';
import {
  activate,
  bit,
  everySpoke,
  holds,
  isOfWall,
  isSmooth,
  membersOf,
  wallPlane,
  type ActiveSet,
  type Joint,
} from './active-set.ts';
import { findFaces, type Face } from './faces.ts';
import type { HubShape } from './hub.ts';
import { farPlane } from './stub.ts';

/** The piece's Q at a point, or Infinity beyond its weights' planes or the far ends of its stubs. */
function pieceValue({ stubs, radius }: Joint, { members, planes, Q }: ActiveSet, x: Vec3): number {
  for (const i of members) {
    if (planeAt(planes[i], x) < -COINCIDENT * radius || planeAt(stubs[i].G, x) > stubs[i].k) return Infinity;
  }
  return quadricAt(Q, x);
}

/** Of these pieces, the one that is active at a point, if its Q there is less than `ceiling`. */
export function activePiece<Active extends ActiveSet>(
  joint: Joint,
  pieces: readonly Active[],
  x: Vec3,
  ceiling = Infinity,
): Active | undefined {
  let active: Active | undefined;
  let least = ceiling;
  for (const piece of pieces) {
    const value = pieceValue(joint, piece, x);
    if (value < least) [active, least] = [piece, value];
  }
  return active;
}

/** Of these faces, the one whose piece covers a point most deeply. A point on a face is not covered by it. */
export const coveringFace = (joint: Joint, faces: readonly Face[], x: Vec3): Face | undefined =>
  activePiece(joint, faces, x, -COINCIDENT * joint.radius ** 2);

/**
 * The function f of a hub, negative inside. The blends that show do not always fill the hub's interior, so
 * this also steps from set to set toward the one that is active at the point.
 */
export function hubField(shape: HubShape): (x: Vec3) => number {
  const known = new Map<number, ActiveSet | undefined>();
  const activeSet = (set: number): ActiveSet | undefined => {
    if (!known.has(set)) known.set(set, activate(shape, set));
    return known.get(set);
  };

  /** Drops the first stub whose weight is negative, or else adds the one whose slack is the most negative. */
  const nextSet = ({ set, members, planes, pivots }: ActiveSet, x: Vec3): number => {
    const dropped = members.find((i) => planeAt(planes[i], x) < 0);
    if (dropped !== undefined) return set ^ bit(dropped);
    let [next, worst] = [set, 0];
    shape.stubs.forEach(({ G, k }, j) => {
      if (holds(set, j) || pivots[j] < SINGULAR || planeAt(G, x) > k) return;
      const slack = planeAt(planes[j], x);
      if (slack < worst) [next, worst] = [set | bit(j), slack];
    });
    return next;
  };

  // A smooth hub has one minimum, found from anywhere, and without blends the beams speak for themselves.
  const starts =
    shape.sets.length === 0 || isSmooth(shape)
      ? [0]
      : [0, ...shape.stubs.map((_, i) => bit(i)), ...shape.sets];
  const wall = shape.spokes ? wallPlane(shape) : undefined;
  return (x) => {
    if (wall && planeAt(wall, x) < -COINCIDENT * shape.radius) return dot(x, x) - shape.radius ** 2;
    let least = Infinity;
    const visited = new Set<number>();
    for (let set of starts) {
      for (let active; !visited.has(set) && (active = activeSet(set)); set = nextSet(active, x)) {
        visited.add(set);
        if (set === 0 || !isOfWall(shape, set)) least = Math.min(least, pieceValue(shape, active, x));
      }
    }
    return least;
  };
}

interface PackedFace {
  readonly Q: Quadric;
  /** Four numbers to a plane: the weights and the far ends, which bound the piece, and then the slacks. */
  readonly planes: Float64Array;
  /** How many of those numbers bound the piece. */
  readonly bounding: number;
  /** The face across each plane, or −1. */
  readonly across: Int32Array;
}

/** Successive points lie close together. A longer walk has lost its way, and trying every face is quicker. */
const LONGEST_WALK = 8;

function packFace(
  { stubs }: Joint,
  { set, members, Q, planes }: Face,
  indices: Map<number, number>,
): PackedFace {
  const crossings = (chosen: readonly number[]) =>
    chosen
      .filter((j) => planeSlope(planes[j]) >= COINCIDENT)
      .map((j) => ({ plane: planes[j], to: indices.get(set ^ bit(j)) ?? -1 }));
  const bounds = [...crossings(members), ...members.map((i) => ({ plane: farPlane(stubs[i]), to: -1 }))];
  const all = [...bounds, ...crossings([...stubs.keys()].filter((j) => !members.includes(j)))];
  const packed = new Float64Array(4 * all.length);
  all.forEach(({ plane }, index) => {
    packed.set(normalizePlane(plane), 4 * index);
  });
  return { Q, planes: packed, bounding: 4 * bounds.length, across: Int32Array.from(all, ({ to }) => to) };
}

// prettier-ignore
export const valueAt = (q: Quadric, x: number, y: number, z: number): number =>
  x * (q.xx * x + 2 * (q.xy * y + q.xz * z + q.x)) + y * (q.yy * y + 2 * (q.yz * z + q.y)) +
  z * (q.zz * z + 2 * q.z) + q.c;

// prettier-ignore
const bendAlong = (q: Quadric, x: number, y: number, z: number): number =>
  x * (q.xx * x + 2 * (q.xy * y + q.xz * z)) + y * (q.yy * y + 2 * q.yz * z) + z * q.zz * z;

/**
 * The surface of a hub as its mesher asks about it: where a direction meets it, and how far a point is from it.
 * A hub takes some hundred thousand such questions, so this is `activePiece` on scalars, with a short cut.
 */
export class HubSurface {
  readonly radius: number;
  readonly faces: readonly Face[];
  /** Whether the hub has no creases, so that no face covers another. */
  readonly smooth: boolean;
  /** The unit normal that the last `offset` or `distance` found. */
  readonly normal = new Float64Array(3);
  /** The index of the face by which it measured. */
  last = 0;
  private readonly packed: readonly PackedFace[];
  /** The point in hand, and its offset. Numbers that are passed to a large method, or returned, would be garbage. */
  private x = NaN;
  private y = NaN;
  private z = NaN;
  private height = NaN;

  constructor(joint: Joint) {
    const faces = findFaces(joint);
    // A bare ball has no edge by which to be found.
    if (faces.length === 0) {
      faces.push({ ...(activate(joint, 0) as ActiveSet), trims: [], edges: [], flat: false });
    }
    // The wall goes on from a foot's rim. It is no part of the hub, and so has no edges.
    membersOf(everySpoke(joint)).forEach((spoke, i, all) => {
      const wall = activate(joint, bit(spoke) | bit(all[(i + 1) % all.length])) as ActiveSet;
      faces.push({ ...wall, trims: [scalePlane(AT_INFINITY, -joint.radius)], edges: [], flat: true });
    });
    const indices = new Map(faces.map(({ set }, index) => [set, index]));
    this.radius = joint.radius;
    this.faces = faces;
    this.smooth = isSmooth(joint);
    this.packed = faces.map((face) => packFace(joint, face, indices));
  }

  /** The point of the surface in a direction. There is none along a stub. */
  pointToward(direction: Vec3): Vec3 | undefined {
    const { packed } = this;
    // In a smooth hub, a point of a face that is within all its planes is the one. It is mostly a short walk away.
    for (let step = 0, index = this.last; this.smooth && index >= 0 && step < LONGEST_WALK; step++) {
      const face = packed[index];
      const t = this.moveOnto(face, direction);
      if (!(t > 0 && t < Infinity)) break;
      const plane = this.outside(face, face.planes.length);
      if (plane < 0) return scale(direction, t);
      index = face.across[plane];
    }
    let farthest = 0;
    for (const face of packed) {
      const t = this.moveOnto(face, direction);
      if (t > farthest && t < Infinity && this.outside(face, face.bounding) < 0) farthest = t;
    }
    return farthest > 0 ? scale(direction, farthest) : undefined;
  }

  /** f / |∇f|: to first order, how far a point is from the surface. Negative inside. */
  offset(x: number, y: number, z: number): number {
    this.moveTo(x, y, z);
    this.findOffset();
    return this.height;
  }

  /**
   * The offset, corrected by a second step from where the first one lands. Under a crease or a tight fillet it
   * lands within the other beam, and the way out is to the line in which the two tangent planes meet.
   */
  distance(x: number, y: number, z: number): number {
    this.moveTo(x, y, z);
    this.findDistance();
    return this.height;
  }

  /** Whether a point of one face lies under another. */
  covers([x, y, z]: Vec3): boolean {
    return this.offset(x, y, z) < -COINCIDENT * this.radius;
  }

  /** The faces that pass within `reach` of a point. */
  facesThrough(point: Vec3, reach: number): Face[] {
    return this.faces.filter(
      ({ Q, trims }) =>
        trims.every((trim) => planeAt(trim, point) > -reach) &&
        Math.abs(quadricAt(Q, point)) < 2 * reach * length(halfGradient(Q, point)),
    );
  }

  private moveTo(x: number, y: number, z: number): void {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** Goes along a direction to the face's quadric. Gives how many times the direction that is. */
  private moveOnto({ Q }: PackedFace, { 0: x, 1: y, 2: z }: Vec3): number {
    const b = Q.x * x + Q.y * y + Q.z * z;
    const t = -Q.c / (b + Math.sqrt(b * b - bendAlong(Q, x, y, z) * Q.c));
    this.moveTo(t * x, t * y, t * z);
    return t;
  }

  private findOffset(): void {
    const { x, y, z, normal } = this;
    const { Q } = this.findFace();
    const gx = Q.xx * x + Q.xy * y + Q.xz * z + Q.x;
    const gy = Q.xy * x + Q.yy * y + Q.yz * z + Q.y;
    const gz = Q.xz * x + Q.yz * y + Q.zz * z + Q.z;
    const perSlope = 1 / Math.sqrt(gx * gx + gy * gy + gz * gz);
    this.height = -this.radius;
    if (perSlope === Infinity) return;
    normal[0] = gx * perSlope;
    normal[1] = gy * perSlope;
    normal[2] = gz * perSlope;
    this.height = 0.5 * perSlope * ((gx + Q.x) * x + (gy + Q.y) * y + (gz + Q.z) * z + Q.c);
  }

  // prettier-ignore
  private findDistance(): void {
    const { normal } = this;
    this.findOffset();
    const first = this.height, face = this.last, nx = normal[0], ny = normal[1], nz = normal[2];
    const second = this.offset(this.x - first * nx, this.y - first * ny, this.z - first * nz);
    const cos = nx * normal[0] + ny * normal[1] + nz * normal[2];
    const toSecondPlane = (this.height = first * cos + second);
    this.last = face;
    if (first >= 0 || second >= 0 || toSecondPlane * cos <= first) return;
    const sideways = second / Math.max(1 - cos * cos, COINCIDENT);
    const total = (this.height = -Math.sqrt(first * first + sideways * second));
    const along = (first - sideways * cos) / total, across = sideways / total;
    normal[0] = along * nx + across * normal[0];
    normal[1] = along * ny + across * normal[1];
    normal[2] = along * nz + across * normal[2];
  }

  /** The first plane, among the face's first `count` numbers, that the point lies beyond; or −1. */
  private outside({ planes }: PackedFace, count: number): number {
    const { x, y, z } = this;
    const least = -COINCIDENT * this.radius;
    for (let at = 0; at < count; at += 4) {
      if (planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3] < least) return at >> 2;
    }
    return -1;
  }

  /** The face whose quadric is f at the point. In a smooth hub it is a short walk from the last one. */
  private findFace(): PackedFace {
    const { packed } = this;
    for (let step = 0, index = this.last; this.smooth && index >= 0 && step < LONGEST_WALK; step++) {
      const face = packed[index];
      const plane = this.outside(face, face.planes.length);
      this.last = index;
      if (plane < 0) return face;
      index = face.across[plane];
    }
    let least = Infinity;
    for (let index = 0; index < packed.length; index++) {
      const face = packed[index];
      if (this.outside(face, face.bounding) >= 0) continue;
      const value = valueAt(face.Q, this.x, this.y, this.z);
      if (value < least) {
        least = value;
        this.last = index;
      }
    }
    return packed[this.last];
  }
}
