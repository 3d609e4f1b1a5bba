/** What a hub's shape needs in a STEP file, worked out once for all hubs of that shape, in the shape's coordinates. */
import {
  brepOf,
  isLeftOf,
  loopPoints,
  type Brep,
  type BrepFace,
  type BrepFault,
  type Loop,
} from '../../../brep/brep.ts';
import { chartAt, diameterAt, type Chart } from '../../../brep/chart.ts';
import { middleOf } from '../../../brep/hub-boundary.ts';
import {
  bandSpline,
  chartSpline,
  splineOf,
  splinePoint,
  type RoundParameters,
  type SplineCurve,
  type SplineSurface,
} from '../../../brep/splines.ts';
import type { Joint } from '../../../hub/active-set.ts';
import { stubQuadric, type Stub } from '../../../hub/stub.ts';
import { arcPoint } from '../../../math/conic.ts';
import { DisjointSets } from '../../../math/disjoint-sets.ts';
import { planeGradient } from '../../../math/plane.ts';
import { halfGradient, lineRoots } from '../../../math/quadric.ts';
import { frameOf } from '../../../math/rotation.ts';
import {
  add,
  addScaled,
  distance,
  dot,
  length,
  normalize,
  ORIGIN,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../../../math/vector.ts';

export type StepSurface =
  | { readonly kind: 'sphere'; readonly pole: Vec3; readonly seam: Vec3 }
  /** The stub's beam. Of its faces, the one that `goesOn` is shared with the far hub. */
  | { readonly kind: 'beam'; readonly stub: number; readonly goesOn: boolean; readonly tip?: Vec3 }
  /** What cuts leave of one side of a beam. It has a surface of its own, whose seam keeps off it. */
  | { readonly kind: 'strip'; readonly stub: number; readonly seam: Vec3 }
  | { readonly kind: 'blend'; readonly spline: SplineSurface; readonly chart: Chart }
  | { readonly kind: 'band'; readonly spline: SplineSurface & RoundParameters };

export interface TemplateFace {
  readonly surface: StepSurface;
  /** Without the whole rings, which are no edges of the solid. */
  readonly loops: readonly Loop[];
  /** The same for faces that are joined by edges. Cuts can part a hub. */
  readonly piece: number;
}

export interface Template {
  readonly brep: Brep;
  /** For each edge; none for a whole ring. */
  readonly curves: readonly (SplineCurve | undefined)[];
  readonly faces: readonly TemplateFace[];
}

/** Millimetres by which an edge may miss its vertex, where edges too short to keep were drawn together. */
const WIDEST_GAP = 4e-6;

const DIRECTIONS = Array.from({ length: 48 }, (_, i): Vec3 => {
  const [z, turn] = [(i + 0.5) / 48, i * 2.399963];
  return [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z];
});

/** A sphere's poles and seam are where readers go wrong, so they are kept off the face if they can be, and far from its edges. */
function sphereFor({ stubs, radius }: Joint, { edges }: Brep, { loops }: BrepFace): StepSurface {
  const polygons = loops.map((loop) => loopPoints(edges, loop, 12));
  const points = polygons.flat();
  const merit = (pole: Vec3): number =>
    [scale(pole, radius), scale(pole, -radius)].reduce((worth, end) => {
      const onFace = polygons.every((polygon) => isLeftOf(polygon, end));
      return Math.min(worth, Math.min(...points.map((point) => distance(point, end))) * (onFace ? 0.4 : 1));
    }, Infinity);
  const [{ pole }] = [...stubs.map(({ direction }) => direction), ...DIRECTIONS]
    .map((candidate) => ({ pole: candidate, merit: points.length > 0 ? merit(candidate) : 0 }))
    .sort((a, b) => b.merit - a.merit);
  const away = scale(points.reduce(add, ORIGIN), -1);
  const seam = addScaled(away, pole, -dot(away, pole));
  return { kind: 'sphere', pole, seam: length(seam) > 1e-3 * radius ? normalize(seam) : perpendicular(pole) };
}

function blendFor(
  { stubs, radius }: Joint,
  { edges }: Brep,
  { face, loops }: BrepFace,
  curves: readonly SplineCurve[],
): StepSurface | undefined {
  const { Q, members } = face;
  const middle = middleOf(
    Q,
    curves.flatMap((curve) =>
      [0.1, 0.3, 0.5, 0.7, 0.9].map((t) => splinePoint(curve, (t * (curve.length - 1)) / 2)),
    ),
  );
  if (loops.length === 1) {
    for (const center of [middle, ...loops[0].map(({ edge }) => arcPoint(edges[edge], 0.5))]) {
      for (const towardPole of [diameterAt(Q, center), halfGradient(Q, center), center]) {
        const chart = chartAt(Q, center, towardPole);
        const spline = chartSpline(chart, curves);
        if (spline) return { kind: 'blend', spline, chart };
      }
    }
  }
  // The face is very large, or goes all the way round between stubs that are nearly in line.
  const gradients = members.map((stub) => planeGradient(stubs[stub].G));
  for (const [i, one] of gradients.entries()) {
    for (const two of gradients.slice(0, i)) {
      const spline = bandSpline(
        Q,
        normalize(subtract(one, two)),
        loops.length === 1 ? middle : arcPoint(edges[loops[0][0].edge], 0.37),
        curves,
        radius,
      );
      if (spline) return { kind: 'band', spline };
    }
  }
  return undefined;
}

/** In the widest gap that the edges leave round the beam, as readers go wrong on a face astride its surface's seam. */
function seamBeside({ direction }: Stub, points: readonly Vec3[]): Vec3 {
  const [, u, v] = frameOf(direction, perpendicular(direction));
  const angles = points.map((point) => Math.atan2(dot(point, v), dot(point, u))).sort((a, b) => a - b);
  const gaps = angles.map((angle, i) => (angles.at(i + 1) ?? angles[0] + 2 * Math.PI) - angle);
  const widest = gaps.indexOf(Math.max(...gaps));
  const angle = angles[widest] + gaps[widest] / 2;
  return addScaled(scale(u, Math.cos(angle)), v, Math.sin(angle));
}

function beamFor(
  { stubs, cuts }: Joint,
  { edges }: Brep,
  region: BrepFace,
  loops: readonly Loop[],
): StepSurface {
  const [stub] = region.face.members;
  const goesOn = loops.length < region.loops.length;
  if (cuts && !goesOn)
    return { kind: 'strip', stub, seam: seamBeside(stubs[stub], loopPoints(edges, loops.flat(), 12)) };
  return { kind: 'beam', stub, goesOn, tip: loops.length === 0 ? tipOf(stubs[stub]) : undefined };
}

/** Where a strong bulge closes round the hub. */
const tipOf = (stub: Stub): Vec3 =>
  scale(stub.direction, lineRoots(stubQuadric(stub), ORIGIN, stub.direction)[0]);

export function templateOf(joint: Joint): Template | BrepFault {
  const brep = brepOf(joint);
  if ('fault' in brep) return brep;
  const { vertices, edges, openings } = brep;
  const rings = [...openings.values()]
    .filter(({ edge, stub }) => stub !== undefined && edges[edge].start === edges[edge].end)
    .map(({ edge }) => edge);
  const pieces = new DisjointSets<number>();
  for (const sides of brep.faces.map(({ loops }) => loops.flat()))
    for (const { edge } of sides) pieces.join(sides[0].edge, edge);
  for (const edge of edges) {
    const gap = Math.max(
      distance(arcPoint(edge, 0), vertices[edge.start]),
      distance(arcPoint(edge, 1), vertices[edge.end]),
    );
    if (gap > WIDEST_GAP) return { fault: 'sliver', point: vertices[edge.start] };
  }
  const curves = edges.map((edge, index) => (rings.includes(index) ? undefined : splineOf(edge)));
  const faces: TemplateFace[] = [];
  for (const region of brep.faces) {
    const { members } = region.face;
    const loops = region.loops.filter((loop) => !rings.includes(loop[0].edge));
    const surface: StepSurface | undefined =
      members.length === 0
        ? sphereFor(joint, brep, region)
        : members.length === 1
          ? beamFor(joint, brep, region, loops)
          : blendFor(
              joint,
              brep,
              region,
              loops.flat().map(({ edge }) => curves[edge] as SplineCurve),
            );
    if (!surface) return { fault: 'sliver', point: arcPoint(edges[loops[0][0].edge], 0.5) };
    faces.push({ surface, loops, piece: pieces.find(region.loops.at(0)?.[0].edge ?? 0) });
  }
  return { brep, curves, faces };
}
