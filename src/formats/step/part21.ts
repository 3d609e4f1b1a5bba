/** The text of a STEP file (ISO 10303-21): numbers, strings, and numbered entities. */
import { project, type Homogeneous } from '../../geometry/conic.ts';
import type { Vec3 } from '../../geometry/vector.ts';
import { integerKnots, type SplineCurve, type SplineSurface } from '../../boundary/splines.ts';
import type { Unrolled } from './unrolled.ts';

/** An entity's name, such as "#12". */
export type Ref = string;

/** Always with a decimal point. Twelve decimals are a million times finer than the file's uncertainty. */
export function real(value: number): string {
  const text = String(Math.abs(value) < 9000 ? Math.round(value * 1e12) / 1e12 : value);
  if (!text.includes('e')) return text.includes('.') ? text : `${text}.`;
  return text.replace(/^(-?\d+)e/, '$1.e').toUpperCase();
}

const hex = (character: string, digits: number): string =>
  (character.codePointAt(0) as number).toString(16).toUpperCase().padStart(digits, '0');

/** Any text, in the ASCII that the format allows. */
export const string = (text: string): string =>
  `'${text
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .replace(/['\\]/g, '$&$&')
    .replace(/[^ -~]/gu, (character) =>
      character.length === 1 ? `\\X2\\${hex(character, 4)}\\X0\\` : `\\X4\\${hex(character, 8)}\\X0\\`,
    )}'`;

export const list = (items: readonly string[]): string => `(${items.join(',')})`;

const multiplicities = (knots: readonly number[], degree = 2, inner = degree): string =>
  list(knots.map((_, i) => String(i === 0 || i === knots.length - 1 ? degree + 1 : inner)));

export class Entities {
  private count = 0;
  private text = '';

  get length(): number {
    return this.text.length;
  }

  add(entity: string): Ref {
    const ref = `#${++this.count}`;
    this.text += `${ref}=${entity};\n`;
    return ref;
  }

  /** The text so far, which is then forgotten. */
  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }

  point(coordinates: readonly number[]): Ref {
    return this.add(`CARTESIAN_POINT('',${list(coordinates.map(real))})`);
  }

  direction(vector: Vec3): Ref {
    return this.add(`DIRECTION('',${list(vector.map(real))})`);
  }

  frame(origin: Vec3, z: Vec3, x: Vec3): Ref {
    return this.add(`AXIS2_PLACEMENT_3D('',${this.point(origin)},${this.direction(z)},${this.direction(x)})`);
  }

  /** A chain of rational quadratic Bézier curves, in space or in a plane. */
  private curve(points: readonly Ref[], weights: readonly number[]): Ref {
    const knots = integerKnots(points);
    return this.add(
      `(BOUNDED_CURVE()B_SPLINE_CURVE(2,${list(points)},.UNSPECIFIED.,.F.,.F.)` +
        `B_SPLINE_CURVE_WITH_KNOTS(${multiplicities(knots)},${list(knots.map(real))},.UNSPECIFIED.)CURVE()` +
        `GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE(${list(weights.map(real))})REPRESENTATION_ITEM(''))`,
    );
  }

  /** From homogeneous control points (u w, v w, w). */
  planeConic(curve: readonly Vec3[]): Ref {
    return this.curve(
      curve.map(([u, v, w]) => this.point([u / w, v / w])),
      curve.map(([, , w]) => w),
    );
  }

  planeCurve({ degree, points, knots }: Unrolled): Ref {
    const controls = list(points.map((point) => this.point(point)));
    return this.add(
      `B_SPLINE_CURVE_WITH_KNOTS('',${degree},${controls},.UNSPECIFIED.,.F.,.F.,${multiplicities(knots, degree)},${list(knots.map(real))},.UNSPECIFIED.)`,
    );
  }

  spaceCurve(curve: SplineCurve, place: (point: Vec3) => Vec3): Ref {
    return this.curve(
      curve.map((point) => this.point(place(project(point)))),
      curve.map(weightOf),
    );
  }

  surface({ net, u, v, multiplicity, closedInU }: SplineSurface, place: (point: Vec3) => Vec3): Ref {
    const points = net.map((row) => list(row.map((point) => this.point(place(project(point))))));
    const weights = net.map((row) => list(row.map(weightOf).map(real)));
    return this.add(
      `(BOUNDED_SURFACE()B_SPLINE_SURFACE(2,2,${list(points)},.UNSPECIFIED.,${closedInU ? '.T.' : '.F.'},.F.,.F.)` +
        `B_SPLINE_SURFACE_WITH_KNOTS(${multiplicities(u, 2, multiplicity)},${multiplicities(v, 2, multiplicity)},${list(u.map(real))},${list(v.map(real))},.UNSPECIFIED.)` +
        `GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_SURFACE(${list(weights)})REPRESENTATION_ITEM('')SURFACE())`,
    );
  }
}

const weightOf = (point: Homogeneous): number => point[3];
