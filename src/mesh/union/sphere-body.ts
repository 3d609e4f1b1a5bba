import { rotate, frameOf } from '../../math/rotation.ts';
import { axialPosition, type Stub } from '../../hub/stub.ts';
import { addScaled, clamp, dot, normalize, perpendicular, type Vec3 } from '../../math/vector.ts';
import type { Body } from './body.ts';
import { sphereSurface } from './surface.ts';

/** No direction is farther than this, over √n, from the nearest of n on a Fibonacci spiral. */
const SPIRAL_GAP = 2.73;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

function spiral(count: number, twist: number): Vec3[] {
  const pole = normalize([Math.cos(97 * twist), Math.sin(97 * twist), 2 * twist - 1]);
  const frame = frameOf(pole, perpendicular(pole));
  return Array.from({ length: count }, (_, i) => {
    const height = 1 - (2 * i + 1) / count;
    const width = Math.sqrt(1 - height ** 2);
    return rotate(frame, [height, width * Math.cos(GOLDEN_ANGLE * i), width * Math.sin(GOLDEN_ANGLE * i)]);
  });
}

/**
 * A sphere with facets at most `sag` deep where it can show, and a coarse core for the rest: wherever a stub's G
 * is positive, that beam or its far hub covers the sphere. Undefined if they cover all of it.
 */
export function sphereBody(
  center: Vec3,
  radius: number,
  stubs: readonly Stub[],
  sag: number,
  twist: number,
): Body | undefined {
  const gap = Math.min(Math.acos(Math.max(0, 1 - sag / radius)), 0.5);
  const covers = stubs.map((stub) => {
    const rim = Math.acos(clamp(axialPosition(stub, 0) / radius, -1, 1));
    return { axis: stub.direction, cosine: Math.cos(Math.max(0, rim - 1.8 * gap)) };
  });
  const showing = spiral(Math.ceil((SPIRAL_GAP / gap) ** 2), twist).filter((direction) =>
    covers.every(({ axis, cosine }) => dot(direction, axis) <= cosine),
  );
  if (showing.length === 0) return undefined;
  const points = [
    ...showing.map((direction) => addScaled(center, direction, radius)),
    ...spiral(12, twist).map((direction) => addScaled(center, direction, 0.8 * radius)),
  ];
  return { surface: sphereSurface(center, radius), points, triangles: [] };
}
