/**
 * A camera as a family of rays. All is worked out here in float64, and measured from the focus: the point on
 * the camera's axis at the depth being looked at. The shader's float32 is then most precise where it shows.
 */
import { Matrix3, Vector3, type Camera } from 'three';
import { EMPTY_BOX, isEmptyBox, joinBoxes, overlapBoxes, type Box } from '../math/box.ts';
import { addScaled, AXES, clamp, dot, length, lerp, subtract, type Vec3 } from '../math/vector.ts';
import type { PackedSolid } from './pack.ts';
import { cornerOf, rectBetween, rectOf, type Rect, type Size } from './rect.ts';

type Interval = readonly [from: number, to: number];

export interface View {
  readonly focus: Vec3;
  /** From a pixel's clip coordinates (x, y, 1) to its ray's point at depth 0, the focus's depth. */
  readonly originMap: Matrix3;
  /** From the same to the ray's advance for each unit of depth. */
  readonly headingMap: Matrix3;
  /** From the world's axes to the camera's. */
  readonly rotation: Matrix3;
  /** Between the near and far planes, and no wider than the solid needs. */
  readonly depthRange: Interval;
  /** The depths that the solid spans. */
  readonly solidRange: Interval;
  /** Whether the near plane may cut the solid within the picture. */
  readonly mayCut: boolean;
  /** Clip z is [0] + [1] depth, and clip w is [2] + [3] depth. */
  readonly depthMap: readonly [number, number, number, number];
}

export function boundsOf({ base, patch, walls }: PackedSolid): Box {
  const lattice = joinBoxes(base.bounds, patch.bounds);
  const bounds = walls ? joinBoxes(overlapBoxes(lattice, walls.limitBox), walls.wallBox) : lattice;
  return isEmptyBox(bounds) ? { min: [0, 0, 0], max: [1, 1, 1] } : bounds;
}

/** `target` is the point being looked at; without one, the middle of the bounds. */
export function viewOf(camera: Camera, bounds: Box, target?: Vec3): View {
  const toWorld = new Matrix3().setFromMatrix4(camera.matrixWorld);
  const eye = new Vector3().setFromMatrixPosition(camera.matrixWorld);
  const forward = new Vector3(0, 0, -1).applyMatrix3(toWorld).toArray();
  const depthOf = (point: Vec3): number => dot(subtract(point, eye.toArray()), forward);
  const unproject = (x: number, y: number, z: number): Vector3 =>
    new Vector3(x, y, z).applyMatrix4(camera.projectionMatrixInverse);

  const middle = depthOf(lerp(bounds.min, bounds.max, 0.5));
  const sides = subtract(bounds.max, bounds.min);
  const halfDepth = 0.501 * dot(sides, [Math.abs(forward[0]), Math.abs(forward[1]), Math.abs(forward[2])]);
  const nearPlane = -unproject(0, 0, -1).z;
  const near = Math.max(nearPlane, middle - halfDepth);
  const far = Math.max(near, Math.min(-unproject(0, 0, 1).z, middle + halfDepth));
  const depth = clamp(target ? depthOf(target) : middle, near, far);

  const rayAt = (x: number, y: number): { origin: Vector3; heading: Vector3 } => {
    const start = unproject(x, y, -1);
    const heading = unproject(x, y, 0).sub(start);
    heading.divideScalar(-heading.z);
    const origin = start.addScaledVector(heading, depth - nearPlane);
    return { origin: origin.applyMatrix3(toWorld), heading: heading.applyMatrix3(toWorld) };
  };
  const [central, right, top] = [rayAt(0, 0), rayAt(1, 0), rayAt(0, 1)];
  const originMap = fromColumns(
    right.origin.sub(central.origin),
    top.origin.sub(central.origin),
    new Vector3(),
  );
  const headingMap = fromColumns(
    right.heading.sub(central.heading),
    top.heading.sub(central.heading),
    central.heading,
  );
  const focus = central.origin.add(eye);

  const window = [-1, 1]
    .flatMap((x) => [-1, 1].map((y) => rayAt(x, y)))
    .map(({ origin, heading }) =>
      origin
        .addScaledVector(heading, nearPlane - depth)
        .add(eye)
        .toArray(),
    )
    .reduce((box, corner) => joinBoxes(box, { min: corner, max: corner }), EMPTY_BOX);
  const overlaps = AXES.every(
    (axis) => window.min[axis] <= bounds.max[axis] && window.max[axis] >= bounds.min[axis],
  );

  const projection = camera.projectionMatrix.elements;
  return {
    focus: focus.toArray(),
    originMap,
    headingMap,
    rotation: toWorld.clone().transpose(),
    depthRange: [near - depth, far - depth],
    solidRange: [middle - halfDepth - depth, middle + halfDepth - depth],
    mayCut: near === nearPlane && overlaps,
    depthMap: [
      projection[14] - projection[10] * depth,
      -projection[10],
      projection[15] - projection[11] * depth,
      -projection[11],
    ],
  };
}

const fromColumns = (...columns: Vector3[]): Matrix3 =>
  new Matrix3().fromArray(columns.flatMap((column) => column.toArray()));

/** Which rays a pass draws: one for each pixel of an image that covers the view, or of one tile of it. */
export interface Sampling extends Size {
  readonly tile?: Rect;
  /** Moves each ray off the middle of its pixel. */
  readonly jitter?: readonly [x: number, y: number];
}

export const tileOf = (sampling: Sampling): Rect => sampling.tile ?? rectOf(sampling);

/** The uniforms of glsl/common.glsl. A pixel's ray is the same to the last bit, whichever tile it is in. */
export function rayUniforms({ originMap, headingMap }: View, sampling: Sampling) {
  const [across, up] = [2 / sampling.width, 2 / sampling.height];
  const [right, above] = sampling.jitter ?? [0, 0];
  const pixelMap = [across, up, across * right - 1, up * above - 1];
  return { originMap, headingMap, pixelMap, tileCorner: cornerOf(tileOf(sampling)) };
}

export const columnOf = ({ elements }: Matrix3, index: number): Vec3 => [
  elements[3 * index],
  elements[3 * index + 1],
  elements[3 * index + 2],
];

/** Half of what the view spans from top to bottom, at the focus. */
export const halfHeightOf = ({ originMap }: View): number => length(columnOf(originMap, 1));

/** The pixels whose rays may meet the hull of the points, however they are jittered. */
export function windowOn(points: readonly Vec3[], view: View, size: Size): Rect {
  const { focus, originMap, headingMap, rotation, depthMap } = view;
  const placed = points.map((world) => {
    const point = subtract(world, focus);
    return { point, depth: -new Vector3(...point).applyMatrix3(rotation).z };
  });
  const isBehindEye = ({ depth }: { depth: number }) => depthMap[2] + depthMap[3] * depth <= 0;
  if (placed.every(isBehindEye)) return rectBetween(0, 0, 0, 0);
  if (placed.some(isBehindEye)) return rectOf(size);

  const spanOf = (axis: number, count: number): Interval => {
    const pixels = placed.map(({ point, depth }) => {
      const side = addScaled(columnOf(originMap, axis), columnOf(headingMap, axis), depth);
      const clip = dot(addScaled(point, columnOf(headingMap, 2), -depth), side) / dot(side, side);
      return ((clip + 1) * count) / 2;
    });
    return [
      clamp(Math.floor(pixels.reduce((a, b) => Math.min(a, b))) - 1, 0, count),
      clamp(Math.ceil(pixels.reduce((a, b) => Math.max(a, b))) + 1, 0, count),
    ];
  };
  const [[left, right], [bottom, top]] = [spanOf(0, size.width), spanOf(1, size.height)];
  return rectBetween(left, bottom, right, top);
}
