/** 3MF's transforms, which act on row vectors. */
import { quote } from '../../design/errors.ts';
import { add, AXES, cross, dot, perAxis, type Vec3 } from '../../math/vector.ts';
import { parseNumber, type XmlElement } from './xml.ts';

/** Where the three axes go, and then the origin. */
export type Transform = readonly [x: Vec3, y: Vec3, z: Vec3, origin: Vec3];

export const scaling = (s: number): Transform => [
  [s, 0, 0],
  [0, s, 0],
  [0, 0, s],
  [0, 0, 0],
];

export const IDENTITY = scaling(1);

const turn = ([x, y, z]: Transform, v: Vec3): Vec3 => perAxis((i) => v[0] * x[i] + v[1] * y[i] + v[2] * z[i]);

export const apply = (m: Transform, point: Vec3): Vec3 => add(turn(m, point), m[3]);

export const compose = ([x, y, z, origin]: Transform, then: Transform): Transform => [
  turn(then, x),
  turn(then, y),
  turn(then, z),
  apply(then, origin),
];

export const determinant = ([x, y, z]: Transform): number => dot(x, cross(y, z));

/** The scale that keeps volumes. A rotation written with few digits leaves radii as they are. */
export function meanScale(m: Transform): number {
  const scale = Math.cbrt(Math.abs(determinant(m)));
  return Math.abs(scale - 1) < 1e-5 ? 1 : scale;
}

/** Whether circles stay circles, to about 0.1%. */
export function isSimilarity(m: Transform): boolean {
  const square = meanScale(m) ** 2;
  return AXES.every((i) => AXES.every((j) => Math.abs(dot(m[i], m[j]) / square - (i === j ? 1 : 0)) < 2e-3));
}

export function transformOf(element: XmlElement): Transform {
  const text = element.text('transform');
  if (text === undefined) return IDENTITY;
  const numbers = text.split(/\s+/, 13).map(parseNumber);
  if (numbers.length !== 12 || numbers.some(Number.isNaN))
    element.fail(`transform must be 12 finite numbers, but is ${quote(text)}`);
  const row = (index: number) => perAxis((axis) => numbers[3 * index + axis]);
  const transform = [row(0), row(1), row(2), row(3)] as const;
  return determinant(transform) === 0 ? element.fail('the transform flattens the object') : transform;
}
