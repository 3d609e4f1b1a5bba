/** A hub's boundary with every exact form of its surfaces and curves. */
import { DesignError, quote } from '../design/errors.ts';
import type { Joint } from '../hub/active-set.ts';
import type { PieceKind } from '../hub/piece.ts';
import { axialPosition, halfwayLevel, sectionRadius, type Stub } from '../hub/stub.ts';
import { arcPoint, sinusoidOf, zerosWithin, type Arc, type Conic } from '../math/conic.ts';
import { planeGradient, type Plane } from '../math/plane.ts';
import { halfGradient, lineRoots, quadraticPart, quadricAt, type Quadric } from '../math/quadric.ts';
import {
  add,
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  perpendicular,
  scale,
  type Vec3,
} from '../math/vector.ts';
import { solvedJoint } from '../solid/joints.ts';
import type { Solid } from '../solid/solid.ts';
import { brepOf, FAULT_CAUSES, loopPoints, OFF_MIDDLE, type Brep, type BrepFace } from './brep.ts';
import { chartAt, diameterAt, trimCurve, type Chart, type TrimCurve } from './chart.ts';
import type { OrientedEdge } from './wire.ts';

export interface BoundaryFace {
  readonly kind: PieceKind;
  /** The far hubs of the stubs that it belongs to or blends. */
  readonly toward: readonly string[];
  readonly quadric: Quadric;
  /** One; but no chart goes all the way round a beam, which has one for each side. */
  readonly charts: readonly Chart[];
  /** Closed, and with the face on their left as seen from outside. */
  readonly loops: readonly (readonly OrientedEdge[])[];
}

/** The curve ss·s² + 2 st·s t + tt·t² + 2 s·s + 2 t·t + c = 0, at the points origin + s·axes[0] + t·axes[1]. */
export interface PlaneConic {
  readonly origin: Vec3;
  readonly axes: readonly [Vec3, Vec3];
  readonly ss: number;
  readonly st: number;
  readonly tt: number;
  readonly s: number;
  readonly t: number;
  readonly c: number;
}

/** A stretch of an edge, from one θ to another, in one of a face's charts. */
export interface Trim extends TrimCurve {
  readonly chart: number;
  readonly from: number;
  readonly to: number;
}

export interface BoundaryEdge {
  /** A ring ends a stub halfway along its beam, and has one face. So has the rim of a foot, on its wall. */
  readonly kind: 'tangent' | 'crease' | 'ring' | 'rim';
  readonly conic: Conic;
  /** The range of θ. */
  readonly from: number;
  readonly to: number;
  /** Indices of the vertices there. */
  readonly start: number;
  readonly end: number;
  readonly plane: Plane;
  readonly implicit: PlaneConic;
  /** Each of its faces, with the edge in that face's parameters. */
  readonly faces: readonly { readonly face: number; readonly trims: readonly Trim[] }[];
}

/** Coordinates are measured from `center`, along the design's axes. */
export interface HubBoundary {
  readonly center: Vec3;
  readonly vertices: readonly Vec3[];
  readonly edges: readonly BoundaryEdge[];
  readonly faces: readonly BoundaryFace[];
}

function planeConic(q: Quadric, plane: Plane): PlaneConic {
  const normal = planeGradient(plane);
  const origin = scale(normal, -plane[3]);
  const [e, f] = [perpendicular(normal), cross(normal, perpendicular(normal))];
  const gradient = halfGradient(q, origin);
  const [ss, st, tt] = [
    dot(quadraticPart(q, e), e),
    dot(quadraticPart(q, e), f),
    dot(quadraticPart(q, f), f),
  ];
  return {
    origin,
    axes: [e, f],
    ss,
    st,
    tt,
    s: dot(gradient, e),
    t: dot(gradient, f),
    c: quadricAt(q, origin),
  };
}

/** A point of the quadric amid the given ones, if there is one, or else one of them. */
export function middleOf(q: Quadric, points: readonly Vec3[]): Vec3 {
  const mean = scale(points.reduce(add), 1 / points.length);
  const normal = points.map((point) => halfGradient(q, point)).reduce(add);
  const outward = lineRoots(q, mean, normal)
    .map((t) => addScaled(mean, normal, t))
    .filter((point) => dot(halfGradient(q, point), normal) > 0);
  const span = Math.max(...points.map((point) => distance(point, mean)));
  return outward.find((point) => distance(point, mean) < 2 * span) ?? points[0];
}

/** Any direction across the stub. The angle keeps it off the vertices of a symmetric hub. */
export function acrossStub({ direction }: Stub): Vec3 {
  const side = perpendicular(direction);
  return addScaled(scale(side, Math.cos(1)), cross(direction, side), Math.sin(1));
}

/** Poles are put away from what a chart must cover: under a stub for the sphere, and opposite for the rest. */
function chartsOf(
  { radius, stubs }: Joint,
  { edges }: Brep,
  { face: { Q, members }, loops }: BrepFace,
): Chart[] {
  if (members.length === 0) {
    const direction = stubs.at(0)?.direction ?? [0, 0, 1];
    return [chartAt(Q, scale(direction, -radius), direction)];
  }
  if (members.length === 1) {
    const stub = stubs[members[0]];
    const level = halfwayLevel(stub) / 2;
    const onAxis = scale(stub.direction, axialPosition(stub, level));
    return [1, -1].map((side) =>
      chartAt(Q, addScaled(onAxis, acrossStub(stub), side * sectionRadius(stub, level)), acrossStub(stub)),
    );
  }
  const center = middleOf(
    Q,
    loops.flatMap((loop) => loopPoints(edges, loop, 6)),
  );
  return [chartAt(Q, center, diameterAt(Q, center))];
}

function trimsOf(
  { stubs }: Joint,
  { face: { members } }: BrepFace,
  charts: readonly Chart[],
  edge: Arc,
): Trim[] {
  const { conic, from, to } = edge;
  if (charts.length === 1) return [{ chart: 0, from, to, ...trimCurve(charts[0], conic) }];
  const across = acrossStub(stubs[members[0]]);
  const stops = [from, ...zerosWithin(edge, sinusoidOf([...across, 0], conic)), to];
  return stops.slice(1).map((end, i) => {
    const chart = dot(arcPoint({ conic, from: stops[i], to: end }, 0.5), across) > 0 ? 0 : 1;
    return { chart, from: stops[i], to: end, ...trimCurve(charts[chart], conic) };
  });
}

const KINDS = ['sphere', 'beam', 'fillet', 'corner'] as const;

/**
 * The hub whole, before any cut or wall takes from it. Throws a `DesignError` where the boundary is not made of conics: at
 * contacts, and at creases that are not planar.
 */
export function hubBoundary(solid: Solid, id: string): HubBoundary {
  const { network, joints } = solid;
  const key = network.keyOf(id);
  if (key === undefined) throw new RangeError(`no hub has the id ${quote(id)}`);
  const refuse = (cause: string): never => {
    throw new DesignError('', `The hub ${quote(id)} has no boundary of conics: ${cause}.`);
  };
  if (solid.contactGraph().hasContact(key)) refuse('it, or one of its beams, runs into another part');
  const joint = solvedJoint(joints.at(key));
  const brep = brepOf(joint);
  if ('fault' in brep) return refuse(FAULT_CAUSES[brep.fault]);

  const links = network.links(key);
  const faces = brep.faces.map((region): BoundaryFace => {
    const { members, Q } = region.face;
    return {
      kind: KINDS[Math.min(members.length, 3)],
      toward: members.filter((stub) => stub < links.length).map((stub) => network.hub(links[stub].to).id),
      quadric: Q,
      charts: chartsOf(joint, brep, region),
      loops: region.loops,
    };
  });
  const edges = brep.edges.map((edge, index): BoundaryEdge => {
    const beside = [...faces.keys()].filter((face) =>
      faces[face].loops.flat().some((side) => side.edge === index),
    );
    const normals = beside.map((face) => halfGradient(faces[face].quadric, arcPoint(edge, OFF_MIDDLE)));
    return {
      ...edge,
      kind:
        beside.length === 1
          ? brep.openings.get(index)?.stub === undefined
            ? 'rim'
            : 'ring'
          : angleBetween(normals[0], normals[1]) < 1e-6
            ? 'tangent'
            : 'crease',
      implicit: planeConic(faces[beside[0]].quadric, edge.plane),
      faces: beside.map((face) => ({
        face,
        trims: trimsOf(joint, brep.faces[face], faces[face].charts, edge),
      })),
    };
  });
  return { center: network.hub(key).center, vertices: brep.vertices, edges, faces };
}
