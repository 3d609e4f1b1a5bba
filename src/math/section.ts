/**
 * Cuts a quadric with a plane and trims the conic by other planes. Solving a hub does this a thousand times,
 * and most sections are trimmed away whole, so the work is done on scalars and in scratch arrays, and without
 * trigonometry. Only `arcOf` makes an object.
 */
import { MOST_BEND, project, type Arc, type Homogeneous } from './conic.ts';
import { AT_INFINITY, planeAtPoint, type Plane } from './plane.ts';
import type { Quadric } from './quadric.ts';
import { COINCIDENT } from './tolerance.ts';
import { addScaled, dot, normalize, perAxis, scale, type Point } from './vector.ts';

/** The conic C + U cos θ + V sin θ: four numbers each, at these offsets. */
const conic = new Float64Array(12);
const C = 0;
const U = 4;
const V = 8;

/** The eigenvalues of a symmetric 2 × 2 matrix, the larger in size first, and that one's unit eigenvector. */
const eigen = { first: 0.5, second: 0.5, x: 0.5, y: 0.5 };

function diagonalize(a: number, b: number, c: number): void {
  const half = (a - c) / 2;
  const spread = (a + c < 0 ? -1 : 1) * Math.sqrt(half * half + b * b);
  const x = spread === 0 ? 1 : half * spread > 0 ? half + spread : b;
  const y = half * spread > 0 ? b : spread - half;
  const inverse = 1 / Math.sqrt(x * x + y * y);
  eigen.first = (a + c) / 2 + spread;
  eigen.second = (a * c - b * b) / eigen.first;
  eigen.x = x * inverse;
  eigen.y = y * inverse;
}

function store(at: number, x: number, y: number, z: number, w: number): void {
  conic[at] = x;
  conic[at + 1] = y;
  conic[at + 2] = z;
  conic[at + 3] = w;
}

/** A section whose form has a term smaller than this, beside the others, is a pair of lines. */
const DEGENERATE = 1e-13;

/** The second of a pair of lines. */
const otherLine = new Float64Array(12);

/** The line through two homogeneous points, as U cos θ + V sin θ. */
function storeLine(p: Homogeneous, q: Homogeneous, unit: number): void {
  const direction = normalize(perAxis((axis) => q[axis] * p[3] - p[axis] * q[3]));
  const through = project(Math.abs(p[3]) > Math.abs(q[3]) ? p : q);
  const nearest = addScaled(through, direction, -dot(through, direction));
  store(C, 0, 0, 0, 0);
  store(U, ...nearest, 1);
  store(V, ...scale(direction, LINE_UNITS * unit), 0);
}

/** θ is spread evenly over so many units of a line. */
const LINE_UNITS = 8;

/**
 * Puts the section into `conic`, with θ spread evenly over the part within a few units. Tells how many curves there are:
 * none, one conic, or two lines.
 */
// prettier-ignore
function cut(q: Quadric, plane: Plane, unit: number): 0 | 1 | 2 {
  const { xx, yy, zz, xy, xz, yz } = q;
  const nx = plane[0], ny = plane[1], nz = plane[2];

  // Unit vectors e and f in the plane, and A times each.
  const side = nz < 0 ? -1 : 1, lean = -1 / (side + nz);
  const ex = 1 + side * nx * nx * lean, ey = side * nx * ny * lean, ez = -side * nx;
  const fx = nx * ny * lean, fy = side + ny * ny * lean, fz = -ny;
  const Aex = xx * ex + xy * ey + xz * ez, Aey = xy * ex + yy * ey + yz * ez, Aez = xz * ex + yz * ey + zz * ez;
  const Afx = xx * fx + xy * fy + xz * fz, Afy = xy * fx + yy * fy + yz * fz, Afz = xz * fx + yz * fy + zz * fz;

  // Turn them into the conic's axes u and v.
  diagonalize(Aex * ex + Aey * ey + Aez * ez, Aex * fx + Aey * fy + Aez * fz, Afx * fx + Afy * fy + Afz * fz);
  const uu = eigen.first, vv = eigen.second;
  if (uu === 0) return 0;
  const ux = eigen.x * ex + eigen.y * fx, uy = eigen.x * ey + eigen.y * fy, uz = eigen.x * ez + eigen.y * fz;
  const vx = eigen.x * fx - eigen.y * ex, vy = eigen.x * fy - eigen.y * ey, vz = eigen.x * fz - eigen.y * ez;

  // From the plane's point p nearest the origin, with half gradient g, slide along u to s on the axis of symmetry.
  const px = -plane[3] * nx, py = -plane[3] * ny, pz = -plane[3] * nz;
  const gx = xx * px + xy * py + xz * pz + q.x;
  const gy = xy * px + yy * py + yz * pz + q.y;
  const gz = xz * px + yz * py + zz * pz + q.z;
  const slide = -(gx * ux + gy * uy + gz * uz) / uu;
  const sx = px + slide * ux, sy = py + slide * uy, sz = pz + slide * uz;
  const atS = (gx + q.x) * px + (gy + q.y) * py + (gz + q.z) * pz + q.c - uu * slide * slide;

  // What is left, along v and the homogeneous w, is diagonalized in turn. The form becomes a² ± b² ± c².
  diagonalize(vv, (gx * vx + gy * vy + gz * vz) / unit, atS / (unit * unit));
  const bb = eigen.first / uu, cc = eigen.second / uu;
  if (Math.abs(cc) < DEGENERATE * Math.max(1, -bb)) {
    // A plane that only touches the quadric, in a point or along a line, does not cut it.
    if (!(bb < -DEGENERATE)) return 0;
    const at = (u: number, v: number, w: number): Homogeneous =>
      [unit * (u * ux + v * vx) + w * sx, unit * (u * uy + v * vy) + w * sy, unit * (u * uz + v * vz) + w * sz, w];
    storeLine(at(0, -eigen.y, eigen.x), at(Math.sqrt(-bb), eigen.x, eigen.y), unit);
    otherLine.set(conic);
    storeLine(at(0, -eigen.y, eigen.x), at(-Math.sqrt(-bb), eigen.x, eigen.y), unit);
    return 2;
  }
  if (!(bb <= 0 || cc <= 0)) return 0;
  const b = 1 / Math.sqrt(Math.abs(bb)), c = 1 / Math.sqrt(Math.abs(cc));
  const bv = b * eigen.x * unit, bw = b * eigen.y, cv = -c * eigen.y * unit, cw = c * eigen.x;

  // The term with the odd sign is the circle's centre.
  const first = bb > 0 ? U : cc > 0 ? V : C;
  store(first, unit * ux, unit * uy, unit * uz, 0);
  store((first + 4) % 12, bv * vx + bw * sx, bv * vy + bw * sy, bv * vz + bw * sz, bw);
  store((first + 8) % 12, cv * vx + cw * sx, cv * vy + cw * sy, cv * vz + cw * sz, cw);
  return 1;
}

/** A stand-in for the angle of (x, y), in the same order: it counts quarter turns, from 0 up to 4. */
function quarters(x: number, y: number): number {
  const share = x / (Math.abs(x) + Math.abs(y));
  return y < 0 ? 3 + share : 1 - share;
}

function toRadians(position: number): number {
  const turns = Math.floor(position / 2);
  const x = 1 - (position - 2 * turns);
  return turns * Math.PI + Math.atan2(1 - Math.abs(x), x);
}

/** The spans of the conic that are left, in quarter turns: start, end, start, end. Each trim adds one at most. */
const spans = new Float64Array(2 * 80);
const WHOLE = -1;

/** Keeps what `count` spans have where the plane, times w, is `least` or more. Tells how many there are then. */
function keepPositive(count: number, plane: Plane, least: number): number {
  const c = apply(plane, C) - least;
  const u = apply(plane, U);
  const v = apply(plane, V);
  const excess = u * u + v * v - c * c;
  // A plane that grazes the conic within rounding does not cut it.
  if (excess <= 2e-14 * c * c) return c > 0 ? count : 0;
  const root = Math.sqrt(excess);
  const start = quarters(v * root - c * u, -u * root - c * v);
  let width = quarters(-v * root - c * u, u * root - c * v) - start;
  if (width < 0) width += 4;
  if (count === WHOLE) {
    spans[0] = start;
    spans[1] = start + width;
    return 1;
  }
  for (let i = count - 1; i >= 0; i--) {
    const from = spans[2 * i];
    const to = spans[2 * i + 1];
    const low = start + 4 * Math.floor((from - start) / 4);
    if (low + 4 < to) {
      spans[2 * count] = low + 4;
      spans[2 * count++ + 1] = Math.min(to, low + 4 + width);
    }
    if (low + width > from) {
      spans[2 * i + 1] = Math.min(to, low + width);
    } else {
      spans[2 * i] = spans[2 * --count];
      spans[2 * i + 1] = spans[2 * count + 1];
    }
  }
  return count;
}

const apply = (p: Plane, at: number): number =>
  p[0] * conic[at] + p[1] * conic[at + 1] + p[2] * conic[at + 2] + p[3] * conic[at + 3];

/** Whether two normalized planes are the same set of points, whichever sides they keep. */
export function samePlane(p: Plane, q: Plane, unit: number): boolean {
  const cos = p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
  if (Math.abs(cos) < 0.999) return false;
  const side = Math.sign(cos);
  const tilt = Math.abs(p[0] - side * q[0]) + Math.abs(p[1] - side * q[1]) + Math.abs(p[2] - side * q[2]);
  return tilt + Math.abs(p[3] - side * q[3]) / unit < COINCIDENT;
}

/** Whether two normalized planes are the same, and keep opposite sides. */
export const facesAway = (p: Plane, q: Plane, unit: number): boolean =>
  p[0] * q[0] + p[1] * q[1] + p[2] * q[2] < 0 && samePlane(p, q, unit);

/** A point of an arc with its weight, and the cosine and sine of its θ. */
class Stop {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  w = 0.5;
  cos = 0.5;
  sin = 0.5;

  /** To C c + U u + V v. */
  set(terms: Float64Array, c: number, u: number, v: number): void {
    this.w = terms[C + 3] * c + terms[U + 3] * u + terms[V + 3] * v;
    const inverse = 1 / this.w;
    this.x = (terms[C] * c + terms[U] * u + terms[V] * v) * inverse;
    this.y = (terms[C + 1] * c + terms[U + 1] * u + terms[V + 1] * v) * inverse;
    this.z = (terms[C + 2] * c + terms[U + 2] * u + terms[V + 2] * v) * inverse;
  }

  moveTo(terms: Float64Array, position: number): void {
    const halfTurns = Math.floor(position / 2);
    const x = 1 - (position - 2 * halfTurns);
    const y = 1 - Math.abs(x);
    const inverse = (halfTurns & 1 ? -1 : 1) / Math.sqrt(x * x + y * y);
    this.cos = x * inverse;
    this.sin = y * inverse;
    this.set(terms, 1, this.cos, this.sin);
  }

  /** To the control point of the rational Bézier curve between two others. Its weight is positive if it bends little. */
  setBetween(terms: Float64Array, a: Stop, b: Stop): void {
    this.cos = a.cos * b.cos + a.sin * b.sin;
    this.set(terms, 1 + this.cos, a.cos + b.cos, a.sin + b.sin);
  }

  distanceTo({ x, y, z }: Stop): number {
    return Math.sqrt((this.x - x) ** 2 + (this.y - y) ** 2 + (this.z - z) ** 2);
  }
}

const [start, between, end] = [new Stop(), new Stop(), new Stop()];

/**
 * Trims one branch of the conic, and tells how many spans are left. Once that is one short span, most planes pass by
 * the triangle around it, which is far quicker to see than where they cut the conic.
 */
function trimBranch(count: number, plane: Plane, trims: readonly Plane[], unit: number): number {
  let isHemmed = false;
  for (let i = 0; i < trims.length && count !== 0; i++) {
    const trim = trims[i];
    if (trim === plane) continue;
    if (
      isHemmed &&
      planeAtPoint(trim, start) > 0 &&
      planeAtPoint(trim, between) > 0 &&
      planeAtPoint(trim, end) > 0
    )
      continue;
    if (samePlane(trim, plane, unit)) continue;
    count = keepPositive(count, trim, 0);
    if (isHemmed || count !== 1 || spans[1] - spans[0] >= 2 || i + 4 > trims.length) continue;
    start.moveTo(conic, spans[0]);
    end.moveTo(conic, spans[1]);
    between.setBetween(conic, start, end);
    isHemmed = between.w > 0;
  }
  return count;
}

/** An arc in storage that is used again. Its ends are in quarter turns. */
export class ArcSlot {
  readonly conic = new Float64Array(12);
  from = 0.5;
  to = 0.5;
}

/**
 * Puts into `slots`, from index `first` on, the arcs of a quadric's section by `plane` that no other plane trims away,
 * and gives the index after them. All planes are normalized, and `unit` is the size of the region of interest.
 */
export function fillSection(
  slots: ArcSlot[],
  first: number,
  q: Quadric,
  plane: Plane,
  trims: readonly Plane[],
  unit: number,
): number {
  const curves = cut(q, plane, unit);
  if (curves === 0) return first;
  let next = first;
  // The branches of a hyperbola differ in the sign of w. Each is cut short of infinity.
  const nearInfinity = 1e-7 * (Math.abs(conic[C + 3]) + Math.abs(conic[U + 3]) + Math.abs(conic[V + 3]));
  for (let branch = 0; branch < 2; branch++) {
    for (let at = 0; at < 12 * branch; at++) conic[at] = curves === 2 ? otherLine[at] : -conic[at];
    const count = trimBranch(keepPositive(WHOLE, AT_INFINITY, nearInfinity), plane, trims, unit);
    for (let i = 0; i < Math.abs(count); i++) {
      const slot = (slots[next++] ??= new ArcSlot());
      for (let at = 0; at < 12; at++) slot.conic[at] = conic[at];
      slot.from = count === WHOLE ? 0 : spans[2 * i];
      slot.to = count === WHOLE ? 4 : spans[2 * i + 1];
    }
  }
  return next;
}

export function arcOf({ conic: terms, from, to }: ArcSlot): Arc {
  const term = (at: number): Homogeneous => [terms[at], terms[at + 1], terms[at + 2], terms[at + 3]];
  return { conic: { C: term(C), U: term(U), V: term(V) }, from: toRadians(from), to: toRadians(to) };
}

const spare: ArcSlot[] = [];

/** As `fillSection`, but the arcs are the caller's to keep. */
export const sectionArcs = (q: Quadric, plane: Plane, trims: readonly Plane[], unit: number): Arc[] =>
  spare.slice(0, fillSection(spare, 0, q, plane, trims, unit)).map(arcOf);

/** Whether the arc is a mere point. Its middle is looked at too, as a whole ellipse ends where it starts. */
export function isShorterThan({ conic: terms, from, to }: ArcSlot, length: number): boolean {
  start.moveTo(terms, from);
  between.moveTo(terms, (from + to) / 2);
  const firstHalf = start.distanceTo(between);
  if (firstHalf >= length) return false;
  end.moveTo(terms, to);
  return firstHalf + between.distanceTo(end) < length;
}

/**
 * As `controlPolygon`, without its garbage: visits each of the rational Bézier curves that make up the arc. The weights
 * of a curve's ends are 1.
 */
export function visitCurves(
  { conic: terms, from, to }: ArcSlot,
  visit: (
    start: Point,
    control: Point,
    end: Point,
    weight: number,
    isFirst: boolean,
    isLast: boolean,
  ) => void,
): void {
  let last = start;
  let next = end;
  let weight: number;
  last.moveTo(terms, from);
  for (let position = from, step = to - from; position < to; step *= 2) {
    for (step = Math.min(step, to - position); ; step /= 2) {
      next.moveTo(terms, position + step);
      between.setBetween(terms, last, next);
      weight = between.w / Math.sqrt(2 * (1 + between.cos) * last.w * next.w);
      if (step < 1e-9 || (step < 2 && Math.abs(weight - 1) < MOST_BEND)) break;
    }
    visit(last, between, next, weight, position === from, step >= to - position);
    position = step < to - position ? position + step : to;
    last = next;
    next = last === start ? end : start;
  }
}
