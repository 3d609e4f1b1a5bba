/** The camera of the last frame, for the page's own elements: between the model and the viewport's pixels. */
import { Matrix4, Quaternion, Vector3, Vector4, type Camera } from 'three';
import { create } from 'zustand';
import type { Plane } from '../../../src/math/plane.ts';
import type { Vec3 } from '../../../src/math/vector.ts';
import type { Size } from '../../../src/render/rect.ts';

export type Pixel = readonly [x: number, y: number];

export interface Projection {
  readonly toClip: Matrix4;
  /** Turns a direction of the model into one of the view: X right, Y up, Z toward the viewer. */
  readonly toView: Quaternion;
  readonly size: Size;
}

export const useProjection = create<Projection>(() => ({
  toClip: new Matrix4(),
  toView: new Quaternion(),
  size: { width: 0, height: 0 },
}));

export function projectionOf(camera: Camera, size: Size): Projection {
  camera.updateMatrixWorld();
  const toClip = new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
  return { toClip, toView: camera.quaternion.clone().invert(), size };
}

export function publishCamera(camera: Camera, size: Size) {
  const [next, last] = [projectionOf(camera, size), useProjection.getState()];
  if (!next.toClip.equals(last.toClip) || size !== last.size) useProjection.setState(next);
}

/** Undefined behind the camera. */
export function pixelOf({ toClip, size }: Projection, point: Vec3): [x: number, y: number] | undefined {
  const { x, y, w } = new Vector4(...point, 1).applyMatrix4(toClip);
  return w > 0 ? [((1 + x / w) * size.width) / 2, ((1 - y / w) * size.height) / 2] : undefined;
}

/** It starts on the near plane, as the shader's rays do. */
export function rayThrough(
  { toClip, size }: Projection,
  x: number,
  y: number,
): [origin: Vec3, direction: Vec3] {
  const fromClip = toClip.clone().invert();
  const at = (depth: number) =>
    new Vector3((2 * x) / size.width - 1, 1 - (2 * y) / size.height, depth).applyMatrix4(fromClip);
  return [at(-1).toArray(), at(1).sub(at(-1)).normalize().toArray()];
}

/** The half-spaces whose common part is seen inside the rectangle between two pixels. */
export function frustumOf({ toClip, size }: Projection, one: Pixel, two: Pixel): Plane[] {
  const rows = toClip.clone().transpose();
  const side = (x: number, y: number, w: number) => new Vector4(x, y, 0, w).applyMatrix4(rows).toArray();
  const xs = [one, two].map(([x]) => (2 * x) / size.width - 1);
  const ys = [one, two].map(([, y]) => 1 - (2 * y) / size.height);
  return [
    side(1, 0, -Math.min(...xs)),
    side(-1, 0, Math.max(...xs)),
    side(0, 1, -Math.min(...ys)),
    side(0, -1, Math.max(...ys)),
  ];
}

/** The length that one pixel covers at a point. Undefined behind the camera. */
export function lengthPerPixel(projection: Projection, point: Vec3): number | undefined {
  const { toClip, toView, size } = projection;
  const { w } = new Vector4(...point, 1).applyMatrix4(toClip);
  const right = new Vector3(1, 0, 0).applyQuaternion(toView.clone().invert());
  const { x } = new Vector4(...right.toArray(), 0).applyMatrix4(toClip);
  return w > 0 && size.width > 0 ? (2 * w) / (x * size.width) : undefined;
}

/** The largest of 1, 2 and 5 times a power of ten that is no more than `most`. */
export function roundLength(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
}

function lengthLabel(millimetres: number): string {
  const [size, unit] = millimetres < 0.1 ? [1e-3, 'µm'] : millimetres < 1000 ? [1, 'mm'] : [1000, 'm'];
  return `${Number((millimetres / size).toPrecision(1))} ${unit}`;
}

/**
 * A bar of a round length, at most `longest` pixels wide. In perspective it holds only at the depth of the point
 * that the camera turns about, and says so with ≈.
 */
export function scaleBarOf(pixelsPerMillimetre: number, longest: number, orthographic: boolean) {
  const length = roundLength(longest / pixelsPerMillimetre);
  return { width: length * pixelsPerMillimetre, label: `${orthographic ? '' : '≈ '}${lengthLabel(length)}` };
}
