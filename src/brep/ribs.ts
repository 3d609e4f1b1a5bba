/**
 * Integrates over a face without meshing it. A pencil of planes sweeps the face; each cuts it in exact arcs,
 * the ribs, and Gauss rules run along the ribs and across them.
 */
import { arcPoint, conicAt, project, sinusoidOf, zerosWithin, type Arc } from '../math/conic.ts';
import { mixPlanes, normalizePlane, planeAt, planeSlope, type Plane } from '../math/plane.ts';
import type { Quadric } from '../math/quadric.ts';
import { fillSection, visitCurves, type ArcSlot } from '../math/section.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import type { Point, Vec3 } from '../math/vector.ts';
import { gauss, towardEnds, type Node } from '../math/quadrature.ts';
import { bisect } from '../math/search.ts';

export interface SweptFace {
  readonly Q: Quadric;
  readonly trims: readonly Plane[];
  readonly edges: readonly Arc[];
  /** Two planes P and R that are not negative on the face. The rib at s lies where P / (P + R) = s. */
  readonly pencil: readonly [Plane, Plane];
  /** The hub's radius. */
  readonly unit: number;
  /** Points that do not count, because another piece covers them. */
  readonly isCovered?: (point: Vec3) => boolean;
}

/** Takes a point of the surface, its normal, and the area that it stands for. */
export type Visitor = (point: Vec3, normal: Vec3, area: number) => void;

const ALONG = gauss(5);

/** Where the ribs pass a vertex or graze an edge. Between two of these they change smoothly. */
export function ribIntervals({ edges, pencil: [P, R], unit }: SweptFace): [number, number][] {
  const stops = [0, 1];
  const stopAt = (x: Vec3): void => {
    const [p, r] = [planeAt(P, x), planeAt(R, x)];
    if (p > COINCIDENT * unit && r > COINCIDENT * unit) stops.push(p / (p + r));
  };
  for (const edge of edges) {
    stopAt(arcPoint(edge, 0));
    stopAt(arcPoint(edge, 1));
    // P / R is a ratio of sinusoids, and its derivative's numerator is a sinusoid again.
    const [[pc, pu, pv], [rc, ru, rv]] = [sinusoidOf(P, edge.conic), sinusoidOf(R, edge.conic)];
    for (const angle of zerosWithin(edge, [pv * ru - pu * rv, pv * rc - pc * rv, pc * ru - pu * rc])) {
      stopAt(project(conicAt(edge.conic, angle)));
    }
  }
  stops.sort((a, b) => a - b);
  const distinct = stops.filter((s, i) => i === 0 || s - stops[i - 1] > COINCIDENT);
  return distinct.slice(1).map((s, i) => [distinct[i], s]);
}

/** The parts of [0, 1] where the test is false, found by a scan and bisection. */
function spansWithout(isCovered: (t: number) => boolean): [number, number][] {
  const spans: [number, number][] = [];
  const steps = 4;
  let start = isCovered(0) ? undefined : 0;
  for (let step = 1; step <= steps; step++) {
    const covered = isCovered(step / steps);
    if (covered === (start === undefined)) continue;
    const [low] = bisect((t) => isCovered(t) !== covered, (step - 1) / steps, step / steps, 24);
    if (start !== undefined) spans.push([start, low]);
    start = covered ? undefined : low;
  }
  return start === undefined ? spans : [...spans, [start, 1]];
}

const WHOLE: [number, number][] = [[0, 1]];

const arcs: ArcSlot[] = [];
/** What the visitor gets. It must copy what it keeps. */
const [point, normal]: [number, number, number][] = [
  [0.5, 0.5, 0.5],
  [0.5, 0.5, 0.5],
];

/** The rational Bézier curve from a to c, whose control point b has the weight w. Gives the speed at t. */
function moveAlong(a: Point, b: Point, c: Point, w: number, t: number): number {
  const inverse = 1 / (1 + 2 * (w - 1) * t * (1 - t));
  const p = (1 - t) * (1 - t);
  const q = t * (1 - t);
  const r = t * t;
  point[0] = (p * a.x + 2 * w * q * b.x + r * c.x) * inverse;
  point[1] = (p * a.y + 2 * w * q * b.y + r * c.y) * inverse;
  point[2] = (p * a.z + 2 * w * q * b.z + r * c.z) * inverse;
  const x = w * p * (b.x - a.x) + q * (c.x - a.x) + w * r * (c.x - b.x);
  const y = w * p * (b.y - a.y) + q * (c.y - a.y) + w * r * (c.y - b.y);
  const z = w * p * (b.z - a.z) + q * (c.z - a.z) + w * r * (c.z - b.z);
  return 2 * Math.sqrt(x * x + y * y + z * z) * inverse * inverse;
}

function visitRib(face: SweptFace, s: number, width: number, visit: Visitor): void {
  const { Q, pencil, isCovered } = face;
  const plane = mixPlanes(1 - s, pencil[0], -s, pencil[1]);
  const sum = mixPlanes(1, pencil[0], 1, pencil[1]);
  const slope = planeSlope(plane);
  const visitCurve = (a: Point, b: Point, c: Point, w: number): void => {
    const spans = isCovered ? spansWithout((t) => (moveAlong(a, b, c, w, t), isCovered(point))) : WHOLE;
    for (const span of spans) {
      for (const node of ALONG) {
        const speed = moveAlong(a, b, c, w, span[0] + node.t * (span[1] - span[0]));
        const x = Q.xx * point[0] + Q.xy * point[1] + Q.xz * point[2] + Q.x;
        const y = Q.xy * point[0] + Q.yy * point[1] + Q.yz * point[2] + Q.y;
        const z = Q.xz * point[0] + Q.yz * point[1] + Q.zz * point[2] + Q.z;
        const inverse = 1 / Math.sqrt(x * x + y * y + z * z);
        normal[0] = x * inverse;
        normal[1] = y * inverse;
        normal[2] = z * inverse;
        // Neighbouring ribs lie ds / |∇s| apart, with the gradient taken within the surface.
        const lean = (plane[0] * x + plane[1] * y + plane[2] * z) * inverse;
        const spacing = planeAt(sum, point) / Math.sqrt(slope * slope - lean * lean);
        if (Number.isFinite(spacing))
          visit(point, normal, node.weight * (span[1] - span[0]) * speed * spacing * width);
      }
    }
  };
  const count = fillSection(arcs, 0, Q, normalizePlane(plane), face.trims, face.unit);
  for (let i = 0; i < count; i++) visitCurves(arcs[i], visitCurve);
}

export function visitRibs(
  face: SweptFace,
  [from, to]: readonly number[],
  rule: readonly Node[],
  visit: Visitor,
): void {
  for (const { t, weight } of rule) visitRib(face, from + t * (to - from), weight * (to - from), visit);
}

const SPARSE = towardEnds(gauss(5));

/** Points spread over the face and along its edges. */
export function samplesOf(face: SweptFace): Vec3[] {
  const points = face.edges.flatMap((edge) => SPARSE.map(({ t }) => arcPoint(edge, t)));
  for (const interval of ribIntervals(face))
    visitRibs(face, interval, SPARSE, (point) => points.push([...point]));
  return points.filter((point) => face.trims.every((trim) => planeAt(trim, point) > -1e-6 * face.unit));
}
