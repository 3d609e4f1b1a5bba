/** Writes the flat faces of a frame, once the hubs have handed in the edges at which their surface is open. */
import { loopPoints, type Loop } from '../../../brep/brep.ts';
import { flatsOf, type Flat, type FlatEdge, type OpenEdge, type Vertices } from '../../../brep/flats.ts';
import { chain, type WireEdge } from '../../../brep/wire.ts';
import type { Side } from '../../../design/design.ts';
import { axisOf } from '../../../design/sides.ts';
import { halfSpace } from '../../../lattice/walls/convex.ts';
import { levelOf } from '../../../lattice/walls/describe.ts';
import type { Frame } from '../../../lattice/walls/walls.ts';
import { boxOfPoints, type Box } from '../../../math/box.ts';
import { straightArc, type Arc } from '../../../math/conic.ts';
import { PointGrid } from '../../../math/point-grid.ts';
import { IDENTITY } from '../../../math/rotation.ts';
import {
  cross,
  distance,
  normalize,
  perAxis,
  scale,
  subtract,
  type Axis,
  type Vec3,
} from '../../../math/vector.ts';
import { Entities, type Ref } from './part21.ts';
import { Topology, type EdgeUse, type Piece } from './topology.ts';

/** A vertex in a side of the core. */
export interface FlatVertex {
  readonly index: number;
  readonly ref: Ref;
}

/** An edge of a flat face, in world coordinates, with what is written of it and a piece that it belongs to. */
interface Drawn extends FlatEdge {
  readonly arc: Arc;
  readonly use: EdgeUse;
  readonly piece: Piece;
}

/** Points to an edge, by which loops are told from the holes in them. */
const SAMPLES = 12;

/** A loop's outline in its plane. Its area is negative if it is a hole. */
interface Outline {
  readonly loop: Loop;
  readonly points: readonly Vec3[];
  readonly box: Box;
  readonly area: number;
}

function surrounds({ points, box }: Outline, point: Vec3, axis: Axis): boolean {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  if ([u, v].some((each) => point[each] < box.min[each] || point[each] > box.max[each])) return false;
  return points.reduce((isInside, a, i) => {
    const b = points[(i + 1) % points.length];
    const passes =
      a[v] > point[v] !== b[v] > point[v] &&
      a[u] + ((point[v] - a[v]) * (b[u] - a[u])) / (b[v] - a[v]) > point[u];
    return isInside !== passes;
  }, false);
}

/** Each outer loop with the holes in it; undefined if a hole is in none. */
function facesOf(
  loops: readonly Loop[],
  edges: readonly WireEdge[],
  axis: Axis,
  sign: number,
): Loop[][] | undefined {
  const outlines = loops.map((loop): Outline => {
    const points = loopPoints(edges, loop, SAMPLES);
    const turns = points.map(
      (a, i) => cross(subtract(a, points[0]), subtract(points[(i + 1) % points.length], points[0]))[axis],
    );
    return {
      loop,
      points,
      box: boxOfPoints(points),
      area: (sign * turns.reduce((sum, turn) => sum + turn)) / 2,
    };
  });
  const outers = outlines.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const faces = new Map(outers.map((outer) => [outer, [outer.loop]]));
  for (const hole of outlines.filter(({ area }) => area <= 0)) {
    const around = outers.find(
      (outer) => outer.area > -hole.area && surrounds(outer, hole.points[SAMPLES / 2], axis),
    );
    if (!around) return undefined;
    faces.get(around)?.push(hole.loop);
  }
  return [...faces.values()];
}

export class FlatWriter implements Vertices {
  private readonly out: Entities;
  private readonly topology: Topology;
  private readonly frame: Frame;
  private readonly weld: number;
  private readonly grid: PointGrid;
  private readonly refs: Ref[] = [];
  private readonly open: (Drawn & OpenEdge)[] = [];
  /** Those that one face has run along, by their vertices in that order. */
  private readonly straight = new Map<string, Drawn>();

  /** Points closer than `weld` are one vertex. */
  constructor(out: Entities, topology: Topology, frame: Frame, weld: number) {
    this.out = out;
    this.topology = topology;
    this.frame = frame;
    this.weld = weld;
    this.grid = new PointGrid(distance(frame.outer.min, frame.outer.max) / 1000);
  }

  get points(): readonly Vec3[] {
    return this.grid.points;
  }

  at(point: Vec3): number {
    return this.grid.near(point, this.weld).at(0) ?? this.grid.add(point);
  }

  /** The point is put exactly into those sides. */
  vertexIn(sides: readonly Side[], point: Vec3): FlatVertex {
    const levels = new Map(sides.map((side) => [axisOf(side), levelOf(this.frame.core, side)]));
    const index = this.at(perAxis((axis) => levels.get(axis) ?? point[axis]));
    return { index, ref: this.refOf(index) };
  }

  /** `use` is how the lattice's face runs along the arc, which goes from one of the `ends` to the other. */
  addOpenEdge(side: Side, use: EdgeUse, ends: readonly FlatVertex[], arc: Arc, piece: Piece): void {
    const [from, to] = (use.forward ? ends.toReversed() : ends).map(({ index }) => index);
    const back = use.forward ? { conic: arc.conic, from: arc.to, to: arc.from } : arc;
    this.open.push({ side, from, to, arc: back, use: { ref: use.ref, forward: !use.forward }, piece });
  }

  /** False if the faces do not close up. */
  finish(isInLattice: (point: Vec3) => boolean): boolean {
    return flatsOf(this.frame, this, this.open, isInLattice)?.every((flat) => this.addFlat(flat)) ?? false;
  }

  private refOf(vertex: number): Ref {
    return (this.refs[vertex] ??= this.topology.vertex(this.points[vertex]));
  }

  private draw({ from, to }: FlatEdge, facesCore: boolean): Drawn {
    const { out, points, topology } = this;
    const arc = straightArc(points[from], points[to]);
    const twin = this.straight.get(`${to} ${from}`);
    if (twin) return { from, to, arc, use: { ref: twin.use.ref, forward: false }, piece: twin.piece };
    const direction = out.direction(normalize(subtract(points[to], points[from])));
    const line = out.add(`LINE('',${out.point(points[from])},${out.add(`VECTOR('',${direction},1.)`)})`);
    const use = { ref: topology.edge(this.refOf(from), this.refOf(to), line), forward: true };
    const drawn = { from, to, arc, use, piece: topology.newPiece(facesCore) };
    this.straight.set(`${from} ${to}`, drawn);
    return drawn;
  }

  private addFlat({ axis, level, sign, open, straight }: Flat<Drawn & OpenEdge>): boolean {
    const { out, topology } = this;
    const facesCore = level === this.frame.core[sign > 0 ? 'min' : 'max'][axis];
    const drawn = [...open, ...straight.map((edge) => this.draw(edge, facesCore))];
    const normal = scale(IDENTITY[axis], sign);
    const plane = halfSpace(scale(IDENTITY[axis], level), normal);
    const edges = drawn.map(({ arc, from, to }): WireEdge => ({ ...arc, plane, start: from, end: to }));
    const sides = edges.map((_, edge) => ({ edge, forward: true }));
    const loops = chain(sides, edges, this.points, () => normal);
    const faces = loops && facesOf(loops, edges, axis, sign);
    const surface = out.add(
      `PLANE('',${out.frame(this.points[drawn[0].from], normal, IDENTITY[(axis + 1) % 3])})`,
    );
    for (const face of faces ?? []) {
      const { piece } = drawn[face[0][0].edge];
      for (const { edge } of face.flat()) topology.join(piece, drawn[edge].piece);
      topology.face(
        piece,
        face.map((loop) => topology.loop(loop.map(({ edge }) => drawn[edge].use))),
        surface,
      );
    }
    return faces !== undefined;
  }
}
