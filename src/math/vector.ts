export type Vec3 = readonly [x: number, y: number, z: number];

/** For the few loops that are too hot to make arrays. */
export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export const ORIGIN: Vec3 = [0, 0, 0];
export const AXES = [0, 1, 2] as const;
export type Axis = (typeof AXES)[number];

/** The vector whose component along each axis is `component(axis)`. */
export const perAxis = (component: (axis: Axis) => number): Vec3 => [
  component(0),
  component(1),
  component(2),
];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, s: number): Vec3 => [a[0] * s, a[1] * s, a[2] * s];
/** Component by component. */
export const multiply = (a: Vec3, b: Vec3): Vec3 => [a[0] * b[0], a[1] * b[1], a[2] * b[2]];
/** a + s b */
export const addScaled = (a: Vec3, b: Vec3, s: number): Vec3 => [
  a[0] + b[0] * s,
  a[1] + b[1] * s,
  a[2] + b[2] * s,
];
export const lerp = (a: Vec3, b: Vec3, t: number): Vec3 => addScaled(a, subtract(b, a), t);

export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export function squaredDistance(a: Vec3, b: Vec3): number {
  const x = a[0] - b[0];
  const y = a[1] - b[1];
  const z = a[2] - b[2];
  return x * x + y * y + z * z;
}
export const distance = (a: Vec3, b: Vec3): number => Math.sqrt(squaredDistance(a, b));
export const normalize = (a: Vec3): Vec3 => scale(a, 1 / length(a));

/** In radians, and accurate near 0 and π, where the arc cosine is not. */
export const angleBetween = (a: Vec3, b: Vec3): number => Math.atan2(length(cross(a, b)), dot(a, b));

/** Some unit vector at right angles to `a`. */
export const perpendicular = (a: Vec3): Vec3 =>
  normalize(Math.abs(a[0]) > Math.abs(a[2]) ? [-a[1], a[0], 0] : [0, -a[2], a[1]]);

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);

/** Of any number of sizes, or 0 of none. */
export const largest = (values: readonly number[]): number =>
  values.reduce((most, x) => Math.max(most, x), 0);

export const inFloat32 = ([x, y, z]: Vec3): Vec3 => [Math.fround(x), Math.fround(y), Math.fround(z)];
