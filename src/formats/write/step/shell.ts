/** Writes the faces of the lattice, hub by hub. A beam's face is written once both of its ends are. */
import { splineIn, type SplineCurve } from '../../../brep/splines.ts';
import { nearestOn, type OrientedEdge } from '../../../brep/wire.ts';
import type { Side } from '../../../design/design.ts';
import type { Link, Network } from '../../../lattice/network.ts';
import { arcPoint, project, type Arc, type Homogeneous } from '../../../math/conic.ts';
import { rotate, unrotate, type Rotation } from '../../../math/rotation.ts';
import { memoize } from '../../../math/storage.ts';
import { SHORTEST_EDGE } from '../../../math/tolerance.ts';
import { add, addScaled, distance, ORIGIN, scale, subtract, type Vec3 } from '../../../math/vector.ts';
import type { CutPlacement } from '../../../solid/cuts.ts';
import { stubOf } from '../../../solid/joints.ts';
import { FlatWriter, type FlatVertex } from './flat-faces.ts';
import { list, parameterSpace, type Entities, type Ref } from './part21.ts';
import { beamSurface, likenessOf, sphereSurface, unroll, type Revolved } from './revolved.ts';
import type { StepSurface, Template } from './template.ts';
import { Topology, type EdgeUse, type Piece } from './topology.ts';

/** A surface in the file, and how to write one of the hub's edges in its parameters. */
interface Written {
  readonly ref: Ref;
  /** Edges of one template whose surfaces are alike in this have the same curve there. */
  readonly likeness: string;
  readonly trim: (curve: SplineCurve) => Ref;
}

/** A beam of which one end is written. */
interface HalfBeam {
  readonly surface: Revolved;
  /** Its face waits for the other end. */
  waiting?: { readonly bounds: readonly Ref[]; readonly piece: Piece };
}

/** What a cut leaves of a ring. The beam then has faces of its own on either side of that. */
interface RingArc {
  /** Both in world coordinates. */
  readonly arc: Arc;
  readonly curve: SplineCurve;
  readonly use: EdgeUse;
  readonly piece: Piece;
  /** The name that is kept for the curve on the second face. */
  readonly onFarFace: Ref;
}

/** The hub that is being written. */
interface Hub extends CutPlacement {
  readonly key: number;
  readonly center: Vec3;
  readonly template: Template;
  readonly place: (point: Vec3) => Vec3;
  readonly linkOf: (stub: number) => Link;
  /** With the way from the hub that its surface starts at. */
  readonly beamOf: (stub: number) => { half: HalfBeam; offset: Vec3 };
  readonly pieceOf: (face: number) => Piece;
}

function movedCurve(curve: SplineCurve, move: (point: Vec3) => Vec3): SplineCurve {
  return curve.map((point) => [...scale(move(project(point)), point[3]), point[3]]);
}

export class ShellWriter {
  private readonly out: Entities;
  private readonly network: Network;
  private readonly topology: Topology;
  private readonly flats?: FlatWriter;
  private readonly plane: Ref;
  /** By the keys of the hub that is written and of the other. */
  private readonly halfDone = new Map<string, HalfBeam>();
  /** Likewise, those that wait for their second face. */
  private readonly ringArcs = new Map<string, RingArc[]>();
  /** Like hubs have the same curves in their parameter planes, so those are written once. */
  private readonly trimsOf = memoize<Template, Map<string, Ref>>(() => new Map());

  /** `flats` takes the edges that lie in cuts. */
  constructor(out: Entities, network: Network, topology: Topology, flats?: FlatWriter) {
    this.out = out;
    this.network = network;
    this.topology = topology;
    this.flats = flats;
    this.plane = parameterSpace(out);
  }

  addHub(key: number, placement: CutPlacement, template: Template): void {
    const { network, topology } = this;
    const [{ center }, links] = [network.hub(key), network.links(key)];
    const beams: ReturnType<Hub['beamOf']>[] = [];
    const pieces: Piece[] = [];
    const hub: Hub = {
      ...placement,
      key,
      center,
      template,
      place: (point) => add(center, rotate(placement.rotation, point)),
      linkOf: (stub) => links[placement.links[stub]],
      beamOf: (stub) => (beams[stub] ??= this.halfBeam(key, hub.linkOf(stub))),
      pieceOf: (face) => (pieces[template.faces[face].piece] ??= topology.newPiece()),
    };
    const surfaces = template.faces.map(({ surface }) => this.addSurface(hub, surface));
    this.addFaces(hub, surfaces, this.addEdges(hub, surfaces));
  }

  /** A point at which the surface was left open, as two hubs disagreed on what a cut leaves of their beam. */
  unmatchedPoint(): Vec3 | undefined {
    const left = [...this.ringArcs.values()].flat().at(0);
    return left && arcPoint(left.arc, 0.5);
  }

  private addSurface(
    { key, center, rotation, shape, place, linkOf, beamOf }: Hub,
    surface: StepSurface,
  ): Written {
    const { out } = this;
    const revolved = (written: Revolved, offset = ORIGIN): Written => ({
      ref: written.ref,
      likeness: `${written.likeness} ${likenessOf(...offset, ...rotation.flat())}`,
      trim: (curve) =>
        out.planeCurve(unroll(curve, written, (point) => add(offset, rotate(rotation, point)))),
    });
    switch (surface.kind) {
      case 'beam':
        return revolved(beamOf(surface.stub).half.surface, beamOf(surface.stub).offset);
      case 'strip':
        return revolved(
          beamSurface(
            out,
            center,
            stubOf(this.network, key, linkOf(surface.stub)),
            rotate(rotation, surface.seam),
          ),
        );
      case 'sphere':
        return revolved(
          sphereSurface(
            out,
            center,
            shape.radius,
            rotate(rotation, surface.pole),
            rotate(rotation, surface.seam),
          ),
        );
    }
    const trim = (curve: SplineCurve): Ref =>
      surface.kind === 'blend'
        ? out.planeConic(splineIn(surface.chart, curve))
        : out.planeCurve(unroll(curve, surface.spline, (point) => point));
    return { ref: out.surface(surface.spline, place), likeness: '', trim };
  }

  /** Vertices in cuts are shared with other hubs, and with the flat faces. */
  private sharedVertices({ template: { brep }, sides, place }: Hub): (FlatVertex | undefined)[] {
    const cutsAt = brep.vertices.map((): Side[] => []);
    for (const { edge, cut } of brep.openings.values())
      if (cut !== undefined)
        for (const end of [brep.edges[edge].start, brep.edges[edge].end]) cutsAt[end].push(sides[cut]);
    return cutsAt.map((own, vertex) =>
      own.length > 0 ? this.flats?.vertexIn(own, place(brep.vertices[vertex])) : undefined,
    );
  }

  /** For each edge but the whole rings: what is written of it, and whether that runs the same way. */
  private addEdges(hub: Hub, surfaces: readonly Written[]): (EdgeUse | undefined)[] {
    const { out, topology } = this;
    const { key, template, place } = hub;
    const { brep, curves, faces } = template;
    const trims = this.trimsOf(template);
    const beside = brep.edges.map((): number[] => []);
    faces.forEach(({ loops }, face) => loops.flat().forEach(({ edge }) => beside[edge].push(face)));
    const shared = this.sharedVertices(hub);
    const vertices = shared.map((vertex) => vertex?.ref);
    const vertexAt = (index: number): Ref =>
      (vertices[index] ??= topology.vertex(place(brep.vertices[index])));
    const addEdge = (index: number, curve: SplineCurve, ...more: Ref[]): Ref => {
      const onFaces = beside[index].map((face) => {
        const { ref, likeness, trim } = surfaces[face];
        const name = `${index} ${face} ${likeness}`;
        if (!trims.has(name)) trims.set(name, this.inPlane(trim(curve)));
        return out.add(`PCURVE('',${ref},${trims.get(name) as Ref})`);
      });
      const geometry = out.add(
        `SURFACE_CURVE('',${out.spaceCurve(curve, place)},${list([...onFaces, ...more])},.CURVE_3D.)`,
      );
      return topology.edge(vertexAt(brep.edges[index].start), vertexAt(brep.edges[index].end), geometry);
    };

    return curves.map((curve, index) => {
      const opening = brep.openings.get(index);
      if (!curve || !opening) return curve && { ref: addEdge(index, curve), forward: true };
      const { forward, stub, cut } = opening;
      const [face] = beside[index];
      const [arc, piece] = [placedArc(brep.edges[index], hub.center, hub.rotation), hub.pieceOf(face)];
      if (stub === undefined) {
        const ref = addEdge(index, curve);
        const ends = [shared[brep.edges[index].start], shared[brep.edges[index].end]] as FlatVertex[];
        this.flats?.addOpenEdge(hub.sides[cut as number], { ref, forward }, ends, arc, piece);
        return { ref, forward: true };
      }
      const twin = this.takeRingArc(hub, stub, arc, surfaces[face]);
      if (twin) {
        topology.join(twin.piece, piece);
        return { ref: twin.use.ref, forward: twin.use.forward !== forward };
      }
      const [name, onFarFace] = [`${key} ${hub.linkOf(stub).to}`, out.reserve()];
      const use = { ref: addEdge(index, curve, onFarFace), forward };
      const waiting = { arc, curve: movedCurve(curve, place), use, piece, onFarFace };
      this.ringArcs.set(name, [...(this.ringArcs.get(name) ?? []), waiting]);
      return { ref: use.ref, forward: true };
    });
  }

  /** The same arc, if the far hub has written it. It now gets its curve on this hub's face too. */
  private takeRingArc(
    { key, center, rotation, shape, linkOf }: Hub,
    stub: number,
    arc: Arc,
    face: Written,
  ): RingArc | undefined {
    const waiting = this.ringArcs.get(`${linkOf(stub).to} ${key}`) ?? [];
    const middle = arcPoint(arc, 0.5);
    const at = waiting.findIndex(
      (other) =>
        distance(arcPoint(other.arc, nearestOn(other.arc, middle)), middle) < SHORTEST_EDGE * shape.radius,
    );
    if (at < 0) return undefined;
    const [twin] = waiting.splice(at, 1);
    const trim = face.trim(movedCurve(twin.curve, (point) => unrotate(rotation, subtract(point, center))));
    this.out.fill(twin.onFarFace, `PCURVE('',${face.ref},${this.inPlane(trim)})`);
    return twin;
  }

  private inPlane(curve: Ref): Ref {
    return this.out.add(`DEFINITIONAL_REPRESENTATION('',(${curve}),${this.plane})`);
  }

  private addFaces(hub: Hub, surfaces: readonly Written[], edges: readonly (EdgeUse | undefined)[]): void {
    const { topology } = this;
    const useOf = ({ edge, forward }: OrientedEdge): EdgeUse => {
      const written = edges[edge] as EdgeUse;
      return { ref: written.ref, forward: forward === written.forward };
    };
    hub.template.faces.forEach(({ surface, loops }, index) => {
      const piece = hub.pieceOf(index);
      const bounds = loops.map((loop) => topology.loop(loop.map(useOf)));
      if (surface.kind === 'beam' && surface.goesOn) {
        const { half } = hub.beamOf(surface.stub);
        if (surface.tip) bounds.push(topology.pointLoop(hub.place(surface.tip)));
        if (!half.waiting) return void (half.waiting = { bounds, piece });
        bounds.push(...half.waiting.bounds);
        topology.join(half.waiting.piece, piece);
      }
      if (bounds.length === 0 && surface.kind === 'sphere')
        bounds.push(topology.pointLoop(hub.place(scale(surface.pole, hub.shape.radius))));
      topology.face(piece, bounds, surfaces[index].ref);
    });
  }

  private halfBeam(key: number, link: Link): { half: HalfBeam; offset: Vec3 } {
    const { network, halfDone } = this;
    const { center } = network.hub(key);
    const known = halfDone.get(`${link.to} ${key}`);
    halfDone.delete(`${link.to} ${key}`);
    if (known) return { half: known, offset: subtract(center, network.hub(link.to).center) };
    const half = { surface: beamSurface(this.out, center, stubOf(network, key, link)) };
    halfDone.set(`${key} ${link.to}`, half);
    return { half, offset: ORIGIN };
  }
}

function placedArc({ conic, from, to }: Arc, center: Vec3, rotation: Rotation): Arc {
  const place = ([x, y, z, w]: Homogeneous): Homogeneous => [
    ...addScaled(rotate(rotation, [x, y, z]), center, w),
    w,
  ];
  return { conic: { C: place(conic.C), U: place(conic.U), V: place(conic.V) }, from, to };
}
