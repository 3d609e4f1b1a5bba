import { OrthographicCamera, PerspectiveCamera, Vector3 } from 'three';
import type { Box } from '../../../src/math/box.ts';
import { addScaled, distance, lerp, normalize, type Vec3 } from '../../../src/math/vector.ts';

export interface Pose {
  projection: 'perspective' | 'orthographic';
  /** From the target toward the camera. */
  from: Vec3;
  target?: Vec3;
  zoom?: number;
  /** From the camera to the target, in half diagonals of the bounds. */
  away?: number;
  /** Puts the near plane through the target. */
  cut?: boolean;
  /** Cuts away what lies this way from the target. */
  section?: Vec3;
}

/** At zoom 1 the bounds about fill the picture. */
export function cameraFor(bounds: Box, pose: Pose, aspect = 1) {
  const radius = distance(bounds.min, bounds.max) / 2;
  const { target = lerp(bounds.min, bounds.max, 0.5), zoom = 1, away = 3 } = pose;
  const [near, far] = [(pose.cut ? away : 0.002) * radius, (away + 3) * radius];
  const half = 0.85 * radius;
  const camera =
    pose.projection === 'perspective'
      ? new PerspectiveCamera(33, aspect, near, far)
      : new OrthographicCamera(-half * aspect, half * aspect, half, -half, near, far);
  camera.zoom = zoom;
  camera.up.set(0, 0, 1);
  camera.position.set(...addScaled(target, normalize(pose.from), away * radius));
  camera.lookAt(...target);
  camera.updateProjectionMatrix();
  camera.updateMatrixWorld();
  return { camera, target };
}

/** The ray through a point in clip coordinates, starting on the near plane, by three's own arithmetic. */
export function rayThrough(camera: PerspectiveCamera | OrthographicCamera, x: number, y: number) {
  const origin = new Vector3(x, y, -1).unproject(camera);
  const direction = new Vector3(x, y, 1).unproject(camera).sub(origin).normalize();
  return { origin: origin.toArray(), direction: direction.toArray() };
}
