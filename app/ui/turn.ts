/** A parallel view that the user can turn, as in a small preview. Z is up. */
import { clamp, dot, type Vec3 } from '../../src/math/vector.ts';

/** In radians. */
export interface Turn {
  readonly azimuth: number;
  readonly elevation: number;
}

/** About as the viewport first looks at a lattice. */
export const FIRST_TURN: Turn = { azimuth: -0.4, elevation: 0.3 };

export const turned = ({ azimuth, elevation }: Turn, right: number, down: number): Turn => ({
  azimuth: azimuth - right,
  elevation: clamp(elevation + down, -Math.PI / 2, Math.PI / 2),
});

/** How far an offset goes to the right, downward and toward the eye. */
export function project({ azimuth, elevation }: Turn, offset: Vec3): Vec3 {
  const [sin, cos] = [Math.sin(azimuth), Math.cos(azimuth)];
  const [rise, run] = [Math.sin(elevation), Math.cos(elevation)];
  return [
    dot(offset, [cos, sin, 0]),
    dot(offset, [sin * rise, -cos * rise, -run]),
    dot(offset, [sin * run, -cos * run, rise]),
  ];
}

/** The way that each arrow key points: right, then up. */
export const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
