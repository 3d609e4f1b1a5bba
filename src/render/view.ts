/**
 * A camera as a family of rays. All is worked out here in float64, and measured from the focus: the point on
 * the camera's axis at the depth being looked at. The shader's float32 is then most precise where it shows.
 */
import { Matrix3, Vector3, type Camera } from 'three';
import { EMPTY_BOX, isEmptyBox, joinBoxes, type Box } from '../geometry/box.ts';
import { AXES, clamp, dot, lerp, perAxis, subtract, type Vec3 } from '../geometry/vector.ts';
import type { PackedSolid } from './pack.ts';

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

export function boundsOf({ base, patch }: PackedSolid): Box {
  const bounds = joinBoxes(base.bounds, patch.bounds);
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

/** Where a part lies within a larger image, in pixels. */
export interface Tile {
  /** Of the part's lower left corner, from the image's: rows run upward, as in WebGL. */
  readonly x: number;
  readonly y: number;
  readonly wholeWidth: number;
  readonly wholeHeight: number;
}

/** Which rays a pass draws: one for each of so many pixels, moved off its middle by a jitter. */
export interface Sampling {
  readonly width: number;
  readonly height: number;
  readonly jitter?: readonly [x: number, y: number];
  /** Without one, the pixels cover the whole view. */
  readonly tile?: Tile;
  /** Pixels outside these are left as they are. */
  readonly rows?: Interval;
  readonly columns?: Interval;
}

export const tileOf = ({ width, height, tile }: Sampling): Tile =>
  tile ?? { x: 0, y: 0, wholeWidth: width, wholeHeight: height };

/** The uniforms of glsl/common.glsl. */
export function rayUniforms({ originMap, headingMap }: View, sampling: Sampling) {
  const { x, y, wholeWidth, wholeHeight } = tileOf(sampling);
  const [across, up] = [2 / wholeWidth, 2 / wholeHeight];
  const [right, above] = sampling.jitter ?? [0, 0];
  return { originMap, headingMap, pixelMap: [across, up, across * (x + right) - 1, up * (y + above) - 1] };
}

/** The rows and columns whose rays may meet a box. */
export function windowOn(
  { min, max }: Box,
  view: View,
  sampling: Sampling,
): Pick<Sampling, 'rows' | 'columns'> {
  const { focus, originMap, headingMap, rotation, depthMap } = view;
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => {
    const corner = perAxis((axis) => (bits & (1 << axis) ? max : min)[axis] - focus[axis]);
    const point = new Vector3(...corner);
    return { point, depth: -point.clone().applyMatrix3(rotation).z };
  });
  if (corners.some(({ depth }) => depthMap[2] + depthMap[3] * depth <= 0)) return {};

  const column = (map: Matrix3, index: number) => new Vector3().fromArray(map.elements, 3 * index);
  const spanOf = (index: number, whole: number, start: number, size: number): Interval => {
    const pixels = corners.map(({ point, depth }) => {
      const side = column(originMap, index).addScaledVector(column(headingMap, index), depth);
      const clip = point.clone().addScaledVector(column(headingMap, 2), -depth).dot(side) / side.lengthSq();
      return ((clip + 1) * whole) / 2 - start;
    });
    return [
      clamp(Math.floor(Math.min(...pixels)) - 1, 0, size),
      clamp(Math.ceil(Math.max(...pixels)) + 1, 0, size),
    ];
  };
  const { x, y, wholeWidth, wholeHeight } = tileOf(sampling);
  return {
    columns: spanOf(0, wholeWidth, x, sampling.width),
    rows: spanOf(1, wholeHeight, y, sampling.height),
  };
}
