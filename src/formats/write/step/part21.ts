/** The text of a STEP file (ISO 10303-21): numbers, strings, and numbered entities. */
import { integerKnots, type SplineCurve, type SplineSurface } from '../../../brep/splines.ts';
import { project, type Homogeneous } from '../../../math/conic.ts';
import { memoize } from '../../../math/storage.ts';
import type { Vec3 } from '../../../math/vector.ts';
import type { Unrolled } from './revolved.ts';

const ZERO = 0x30;

/** A growing run of ASCII bytes. Most of a STEP file is coordinates, and strings for those would cost most of its time. */
export class Ascii {
  private bytes = new Uint8Array(1 << 16);
  length = 0;

  text(text: string): void {
    this.makeRoom(text.length);
    for (let i = 0; i < text.length; i++) this.bytes[this.length + i] = text.charCodeAt(i);
    this.length += text.length;
  }

  /** From 0 to 2³¹ − 1, with leading zeros up to `width` digits. */
  integer(value: number, width = 1): void {
    let digits = width;
    while (value >= POWERS[digits]) digits++;
    this.makeRoom(digits);
    for (let i = digits - 1, rest = value | 0; i >= 0; i--, rest = (rest / 10) | 0)
      this.bytes[this.length + i] = ZERO + (rest % 10);
    this.length += digits;
  }

  /** Less than 2³¹ in size. Rounded to twelve decimals, with its point and without trailing zeros. */
  decimal(value: number): void {
    const size = Math.abs(value) + 0.5e-12;
    const whole = Math.floor(size);
    const millionths = Math.floor((size - whole) * 1e6);
    if (value < 0 && size >= 1e-12) this.text('-');
    this.integer(whole);
    this.text('.');
    this.integer(millionths, 6);
    this.integer(Math.floor(((size - whole) * 1e6 - millionths) * 1e6), 6);
    while (this.bytes[this.length - 1] === ZERO) this.length--;
  }

  /** The bytes so far, which are then forgotten. */
  take(): Uint8Array {
    const bytes = this.bytes.slice(0, this.length);
    this.length = 0;
    return bytes;
  }

  private makeRoom(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const bytes = new Uint8Array(2 * (this.length + more));
    bytes.set(this.bytes);
    this.bytes = bytes;
  }
}

const POWERS = Array.from({ length: 11 }, (_, digits) => 10 ** digits);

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

const weightOf = (point: Homogeneous): number => point[3];

/** What follows the control points of a chain of rational quadratic Bézier curves. */
function curveTail(weights: readonly number[]): string {
  const knots = integerKnots(weights);
  return (
    `,.UNSPECIFIED.,.F.,.F.)B_SPLINE_CURVE_WITH_KNOTS(${multiplicities(knots)},${list(knots.map(real))},.UNSPECIFIED.)` +
    `CURVE()GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE(${list(weights.map(real))})REPRESENTATION_ITEM(''))`
  );
}

/** Hubs of one shape differ only in where the control points are, so the rest of the text is made once. */
const preparedCurve = memoize((curve: SplineCurve) => ({
  points: curve.map(project),
  tail: curveTail(curve.map(weightOf)),
}));

const preparedSurface = memoize(({ net, u, v, multiplicity, closedInU }: SplineSurface) => ({
  points: net.map((row) => row.map(project)),
  tail:
    `,.UNSPECIFIED.,${closedInU ? '.T.' : '.F.'},.F.,.F.)B_SPLINE_SURFACE_WITH_KNOTS(` +
    `${multiplicities(u, 2, multiplicity)},${multiplicities(v, 2, multiplicity)},${list(u.map(real))},${list(v.map(real))},.UNSPECIFIED.)` +
    `GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_SURFACE(${list(net.map((row) => list(row.map(weightOf).map(real))))})` +
    `REPRESENTATION_ITEM('')SURFACE())`,
}));

const CURVE_HEAD = '(BOUNDED_CURVE()B_SPLINE_CURVE(2,';

export class Entities {
  readonly bytes = new Ascii();
  private count = 0;

  add(entity: string): Ref {
    this.begin(entity);
    return this.end('');
  }

  /** A name for an entity that others refer to before it is written with `fill`. */
  reserve(): Ref {
    return `#${++this.count}`;
  }

  fill(name: Ref, entity: string): void {
    this.bytes.text(`${name}=${entity};\n`);
  }

  point(coordinates: readonly number[]): Ref {
    return `#${this.addPoint(coordinates)}`;
  }

  direction(vector: Vec3): Ref {
    return this.add(`DIRECTION('',${list(vector.map(real))})`);
  }

  frame(origin: Vec3, z: Vec3, x: Vec3): Ref {
    return this.add(`AXIS2_PLACEMENT_3D('',${this.point(origin)},${this.direction(z)},${this.direction(x)})`);
  }

  /** From homogeneous control points (u w, v w, w). */
  planeConic(curve: readonly Vec3[]): Ref {
    return this.addCurve(
      CURVE_HEAD,
      curve.map(([u, v, w]) => [u / w, v / w]),
      curveTail(curve.map(([, , w]) => w)),
    );
  }

  planeCurve({ degree, points, knots }: Unrolled): Ref {
    const tail = `,.UNSPECIFIED.,.F.,.F.,${multiplicities(knots, degree)},${list(knots.map(real))},.UNSPECIFIED.)`;
    return this.addCurve(`B_SPLINE_CURVE_WITH_KNOTS('',${degree},`, points, tail);
  }

  spaceCurve(curve: SplineCurve, place: (point: Vec3) => Vec3): Ref {
    const { points, tail } = preparedCurve(curve);
    return this.addCurve(CURVE_HEAD, points.map(place), tail);
  }

  surface(surface: SplineSurface, place: (point: Vec3) => Vec3): Ref {
    const { points, tail } = preparedSurface(surface);
    const rows = points.map((row) => row.map((point) => this.addPoint(place(point))));
    this.begin('(BOUNDED_SURFACE()B_SPLINE_SURFACE(2,2,');
    rows.forEach((row, index) => {
      this.bytes.text(index === 0 ? '(' : ',');
      this.writeNames(row);
    });
    this.bytes.text(')');
    return this.end(tail);
  }

  private addCurve(head: string, points: readonly (readonly number[])[], tail: string): Ref {
    const names = points.map((point) => this.addPoint(point));
    this.begin(head);
    this.writeNames(names);
    return this.end(tail);
  }

  private addPoint(coordinates: readonly number[]): number {
    this.begin("CARTESIAN_POINT('',(");
    for (let axis = 0; axis < coordinates.length; axis++) {
      if (axis > 0) this.bytes.text(',');
      this.bytes.decimal(coordinates[axis]);
    }
    this.bytes.text('));\n');
    return this.count;
  }

  private writeNames(names: readonly number[]): void {
    names.forEach((name, index) => {
      this.bytes.text(index === 0 ? '(#' : ',#');
      this.bytes.integer(name);
    });
    this.bytes.text(')');
  }

  private begin(head: string): void {
    this.bytes.text('#');
    this.bytes.integer(++this.count);
    this.bytes.text('=');
    this.bytes.text(head);
  }

  private end(tail: string): Ref {
    this.bytes.text(tail);
    this.bytes.text(';\n');
    return `#${this.count}`;
  }
}

// What surrounds the solids in an AP214 file: the header, the units, and the product that they are the shape of.

export const header = (name: string): string =>
  [
    'ISO-10303-21;',
    'HEADER;',
    "FILE_DESCRIPTION(('A lattice of quadrics'),'2;1');",
    `FILE_NAME(${string(name)},'${new Date().toISOString().slice(0, 19)}',(''),(''),'Quador','Quador','');`,
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
    'ENDSEC;',
    'DATA;\n',
  ].join('\n');

export const FOOTER = 'ENDSEC;\nEND-ISO-10303-21;\n';

export const parameterSpace = (out: Entities): Ref =>
  out.add(
    "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('',''))",
  );

export function addProduct(out: Entities, name: string, solids: readonly Ref[]): void {
  const millimetre = out.add('(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))');
  const radian = out.add('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))');
  const steradian = out.add('(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())');
  const uncertainty = out.add(
    `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),${millimetre},'distance_accuracy_value','')`,
  );
  const space = out.add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${uncertainty}))` +
      `GLOBAL_UNIT_ASSIGNED_CONTEXT(${list([millimetre, radian, steradian])})REPRESENTATION_CONTEXT('',''))`,
  );
  const origin = out.frame([0, 0, 0], [0, 0, 1], [1, 0, 0]);
  const shape = out.add(`ADVANCED_BREP_SHAPE_REPRESENTATION('',${list([origin, ...solids])},${space})`);

  const application = out.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
  out.add(
    `APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,${application})`,
  );
  const discipline = out.add(`PRODUCT_CONTEXT('',${application},'mechanical')`);
  const product = out.add(`PRODUCT(${string(name)},${string(name)},'',(${discipline}))`);
  out.add(`PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(${product}))`);
  const formation = out.add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
  const stage = out.add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const definition = out.add(`PRODUCT_DEFINITION('design','',${formation},${stage})`);
  out.add(
    `SHAPE_DEFINITION_REPRESENTATION(${out.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`,
  );
}
