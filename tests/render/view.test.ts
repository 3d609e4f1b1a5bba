import { OrthographicCamera, PerspectiveCamera, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { Pace } from '../../src/render/pace.ts';
import { overlapRects, tilesOf } from '../../src/render/rect.ts';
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

test('no draw comes near a reset, even if a cheap view was timed and every ray then takes the longest walk', () => {
  const longestWalk = 2400;
  // From a fast card to a software renderer, in milliseconds for a ray through one voxel.
  for (const perVoxel of [1e-7, 1e-6, 1e-5, 3e-5]) {
    const pace = new Pace();
    // A ray that misses everything still costs as much as five voxels.
    for (let frame = 0; frame < 3; frame++) pace.record(5 * perVoxel * 1e6, 1e6);
    expect(pace.pixelsPerDraw(longestWalk) * longestWalk * perVoxel).toBeLessThan(700);
  }
});

test('tiles cover a rectangle once, and none is larger than asked', () => {
  const rect = { x: 3, y: -2, width: 103, height: 40 };
  const tiles = tilesOf(rect, 17);
  const pixels = tiles.flatMap(({ x, y, width, height }) =>
    Array.from({ length: width * height }, (_, at) => `${x + (at % width)},${y + Math.floor(at / width)}`),
  );
  expect([pixels.length, new Set(pixels).size]).toEqual([103 * 40, 103 * 40]);
  expect(tiles.map((tile) => overlapRects(tile, rect))).toEqual(tiles);
  expect(Math.max(...tiles.flatMap(({ width, height }) => [width, height]))).toBeLessThanOrEqual(17);
});
