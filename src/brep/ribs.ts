/**
 * Integrates over a face without meshing it. A pencil of planes sweeps the face; each cuts it in exact arcs,
 * the ribs, and Gauss rules run along the ribs and across them.
 */
import {
  arcPoint,
  conicAt,
  controlPolygon,
  project,
  sinusoidOf,
  zerosWithin,
  type Arc,
} from '../math/conic.ts';
import { mixPlanes, normalizePlane, planeAt, planeGradient, type Plane } from '../math/plane.ts';
import { halfGradient, type Quadric } from '../math/quadric.ts';
import { sectionArcs } from '../math/section.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import { dot, length, scale, type Vec3 } from '../math/vector.ts';
import { gauss, towardEnds, type Node } from '../math/quadrature.ts';

export interface Patch {
  readonly Q: Quadric;
  readonly trims: readonly Plane[];
  readonly edges: readonly Arc[];
  /** Two planes P and R that are not negative on the patch. The rib at s lies where P / (P + R) = s. */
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
export function ribIntervals({ edges, pencil: [P, R], unit }: Patch): [number, number][] {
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
    let [low, high] = [(step - 1) / steps, step / steps];
    for (let i = 0; i < 24; i++) {
      if (isCovered((low + high) / 2) === covered) high = (low + high) / 2;
      else low = (low + high) / 2;
    }
    if (start !== undefined) spans.push([start, low]);
    start = covered ? undefined : low;
  }
  return start === undefined ? spans : [...spans, [start, 1]];
}

const WHOLE: [number, number][] = [[0, 1]];

function visitRib(patch: Patch, s: number, width: number, visit: Visitor): void {
  const { Q, pencil, isCovered } = patch;
  const plane = mixPlanes(1 - s, pencil[0], -s, pencil[1]);
  const sum = mixPlanes(1, pencil[0], 1, pencil[1]);
  const across = planeGradient(plane);
  for (const arc of sectionArcs(Q, normalizePlane(plane), patch.trims, patch.unit)) {
    const polygon = controlPolygon(arc);
    for (let i = 0; i + 2 < polygon.length; i += 2) {
      // The rational Bézier curve, with the weights of its ends made 1.
      const [a, b, c] = [project(polygon[i]), project(polygon[i + 1]), project(polygon[i + 2])];
      const w = polygon[i + 1][3] / Math.sqrt(polygon[i][3] * polygon[i + 2][3]);
      const blend = (p: number, q: number, r: number): Vec3 => [
        p * a[0] + q * b[0] + r * c[0],
        p * a[1] + q * b[1] + r * c[1],
        p * a[2] + q * b[2] + r * c[2],
      ];
      const weightAt = (t: number): number => 1 + 2 * (w - 1) * t * (1 - t);
      const pointAt = (t: number): Vec3 =>
        blend((1 - t) ** 2 / weightAt(t), (2 * w * t * (1 - t)) / weightAt(t), (t * t) / weightAt(t));
      for (const [from, to] of isCovered ? spansWithout((t) => isCovered(pointAt(t))) : WHOLE) {
        for (const node of ALONG) {
          const t = from + node.t * (to - from);
          const [early, middle, late] = [w * (1 - t) ** 2, t * (1 - t), w * t * t];
          const speed = (2 * length(blend(-early - middle, early - late, middle + late))) / weightAt(t) ** 2;
          const point = pointAt(t);
          const gradient = halfGradient(Q, point);
          const normal = scale(gradient, 1 / length(gradient));
          // Neighbouring ribs lie ds / |∇s| apart, with the gradient taken within the surface.
          const spacing = planeAt(sum, point) / Math.sqrt(dot(across, across) - dot(across, normal) ** 2);
          if (Number.isFinite(spacing))
            visit(point, normal, node.weight * (to - from) * speed * spacing * width);
        }
      }
    }
  }
}

export function visitRibs(
  patch: Patch,
  [from, to]: readonly number[],
  rule: readonly Node[],
  visit: Visitor,
): void {
  for (const { t, weight } of rule) visitRib(patch, from + t * (to - from), weight * (to - from), visit);
}

const SPARSE = towardEnds(gauss(5));

/** Points spread over the patch and along its edges. */
export function samplesOf(patch: Patch): Vec3[] {
  const points = patch.edges.flatMap((edge) => SPARSE.map(({ t }) => arcPoint(edge, t)));
  for (const interval of ribIntervals(patch))
    visitRibs(patch, interval, SPARSE, (point) => points.push(point));
  return points.filter((point) => patch.trims.every((trim) => planeAt(trim, point) > -1e-6 * patch.unit));
}
