import { OrthographicCamera, PerspectiveCamera, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { Pace } from '../../src/render/pace.ts';
import { viewOf } from '../../src/render/view.ts';

const bounds = { min: [1000, 0, 0], max: [1020, 20, 20] };

function aim(camera, position) {
  camera.up.set(0, 0, 1);
  camera.position.set(...position);
  camera.lookAt(1010, 10, 10);
  camera.updateMatrixWorld();
  return camera;
}

const tile = new PerspectiveCamera(40, 1.5, 0.1, 500);
tile.setViewOffset(3000, 2000, 500, 1000, 600, 400);

test.each([
  ['perspective', new PerspectiveCamera(40, 1.5, 0.1, 500)],
  ['orthographic', new OrthographicCamera(-30, 30, 20, -20, -200, 500)],
  ['tiled', tile],
])('a point on a %s ray projects back to its pixel and its depth', (_, camera) => {
  const view = viewOf(aim(camera, [1060, -30, 45]), bounds, [1005, 5, 5]);
  const clip = new Vector3(0.3, -0.8, 1);
  const depth = 7;
  const projected = new Vector3(...view.focus)
    .add(clip.clone().applyMatrix3(view.originMap))
    .addScaledVector(clip.clone().applyMatrix3(view.headingMap), depth)
    .project(camera);
  const [z, zSlope, w, wSlope] = view.depthMap;
  expect(projected.x).toBeCloseTo(clip.x, 9);
  expect(projected.y).toBeCloseTo(clip.y, 9);
  expect(projected.z).toBeCloseTo((z + zSlope * depth) / (w + wSlope * depth), 9);
  expect(view.mayCut).toBe(false);
});

test('the near plane may cut the solid once the camera is inside its bounds', () => {
  expect(viewOf(aim(new PerspectiveCamera(), [1015, 5, 5]), bounds).mayCut).toBe(true);
});

test('a slow GPU gets fewer pixels and samples, and one slow frame changes nothing', () => {
  const [fast, slow] = [new Pace(), new Pace()];
  for (const milliseconds of [5, 900]) fast.record(milliseconds, 1e6);
  slow.record(180, 1e6);
  expect(fast.movingScale(1e6)).toBe(1);
  expect(slow.movingScale(1e6)).toBe(0.5);
  expect(slow.restingSamples(1e6)).toBeLessThan(fast.restingSamples(1e6));
});
