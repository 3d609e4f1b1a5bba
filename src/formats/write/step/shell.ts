/** Writes the faces of the lattice, hub by hub. A beam's face is written once both of its ends are. */
import { splineIn, type SplineCurve } from '../../../brep/splines.ts';
import { nearestOn } from '../../../brep/wire.ts';
import type { Side } from '../../../design/design.ts';
import type { Link, Network } from '../../../lattice/network.ts';
import { arcPoint, type Arc, type Homogeneous } from '../../../math/conic.ts';
import { rotate, type Rotation } from '../../../math/rotation.ts';
import { memoize } from '../../../math/storage.ts';
import { SHORTEST_EDGE } from '../../../math/tolerance.ts';
import { add, addScaled, distance, ORIGIN, scale, subtract, type Vec3 } from '../../../math/vector.ts';
import type { CutPlacement } from '../../../solid/cuts.ts';
import { stubOf } from '../../../solid/joints.ts';
import { FlatWriter } from './flat-faces.ts';
import { list, parameterSpace, type Entities, type Ref } from './part21.ts';
import { beamSurface, likenessOf, sphereSurface, unroll, type Revolved } from './revolved.ts';
import type { Template } from './template.ts';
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
  readonly arc: Arc;
  readonly use: EdgeUse;
  readonly piece: Piece;
}

export class ShellWriter {
  private readonly out: Entities;
  private readonly network: Network;
  private readonly topology: Topology;
  private readonly flats?: FlatWriter;
  private readonly plane: Ref;
  /** By the keys of the hub that is written and of the other. */
  private readonly halfDone = new Map<string, HalfBeam>();
  /** Likewise. */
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

  addHub(key: number, { rotation, links, shape, sides }: CutPlacement, template: Template): void {
    const { out, network, topology, flats } = this;
    const { center } = network.hub(key);
    const place = (point: Vec3): Vec3 => add(center, rotate(rotation, point));
    const ownLinks = network.links(key);
    const beams: { half: HalfBeam; offset: Vec3 }[] = [];
    const beamOf = (stub: number) => (beams[stub] ??= this.halfBeam(key, ownLinks[links[stub]]));
    const revolved = (surface: Revolved, offset: Vec3): Written => ({
      ref: surface.ref,
      likeness: `${surface.likeness} ${likenessOf(...offset, ...rotation.flat())}`,
      trim: (curve) =>
        out.planeCurve(unroll(curve, surface, (point) => add(offset, rotate(rotation, point)))),
    });
    const surfaces = template.faces.map(({ surface }): Written => {
      if (surface.kind === 'beam')
        return revolved(beamOf(surface.stub).half.surface, beamOf(surface.stub).offset);
      if (surface.kind === 'strip') {
        const stub = stubOf(network, key, ownLinks[links[surface.stub]]);
        return revolved(beamSurface(out, center, stub, rotate(rotation, surface.seam)), ORIGIN);
      }
      if (surface.kind === 'sphere') {
        const [pole, seam] = [rotate(rotation, surface.pole), rotate(rotation, surface.seam)];
        return revolved(sphereSurface(out, center, shape.radius, pole, seam), ORIGIN);
      }
      const trim = (curve: SplineCurve): Ref =>
        surface.kind === 'blend'
          ? out.planeConic(splineIn(surface.chart, curve))
          : out.planeCurve(unroll(curve, surface.spline, (point) => point));
      return { ref: out.surface(surface.spline, place), likeness: '', trim };
    });

    const { brep, curves, faces } = template;
    const pieces: Piece[] = [];
    const pieceOf = (face: number): Piece => (pieces[faces[face].piece] ??= topology.newPiece());
    const beside = brep.edges.map((): number[] => []);
    faces.forEach(({ loops }, face) => loops.flat().forEach(({ edge }) => beside[edge].push(face)));

    // Vertices in cuts are shared with other hubs, and with the flat faces.
    const cutsAt = brep.vertices.map((): Side[] => []);
    for (const { edge, cut } of brep.openings.values())
      if (cut !== undefined)
        for (const end of [brep.edges[edge].start, brep.edges[edge].end]) cutsAt[end].push(sides[cut]);
    const shared = cutsAt.map((own, vertex) =>
      own.length > 0 ? flats?.vertexIn(own, place(brep.vertices[vertex])) : undefined,
    );
    const vertices: Ref[] = [];
    const vertexAt = (index: number): Ref =>
      (vertices[index] ??= shared[index]?.ref ?? topology.vertex(place(brep.vertices[index])));

    const addEdge = (index: number, curve: SplineCurve): Ref => {
      const trims = this.trimsOf(template);
      const onFaces = beside[index].map((face) => {
        const { ref, likeness, trim } = surfaces[face];
        const name = `${index} ${face} ${likeness}`;
        if (!trims.has(name))
          trims.set(name, out.add(`DEFINITIONAL_REPRESENTATION('',(${trim(curve)}),${this.plane})`));
        return out.add(`PCURVE('',${ref},${trims.get(name) as Ref})`);
      });
      const geometry = out.add(
        `SURFACE_CURVE('',${out.spaceCurve(curve, place)},${list(onFaces)},.CURVE_3D.)`,
      );
      return topology.edge(vertexAt(brep.edges[index].start), vertexAt(brep.edges[index].end), geometry);
    };
    /** For each edge: what is written of it, and whether that runs the same way. */
    const edges = curves.map((curve, index): EdgeUse | undefined => {
      const opening = brep.openings.get(index);
      if (!curve || !opening) return curve && { ref: addEdge(index, curve), forward: true };
      const [arc, piece] = [brep.edges[index], pieceOf(beside[index][0])];
      const middle = place(arcPoint(arc, 0.5));
      const far = opening.stub === undefined ? undefined : ownLinks[links[opening.stub]].to;
      const twin = this.ringArcs
        .get(`${far} ${key}`)
        ?.find(
          (other) =>
            distance(arcPoint(other.arc, nearestOn(other.arc, middle)), middle) <
            SHORTEST_EDGE * shape.radius,
        );
      if (twin) {
        topology.join(twin.piece, piece);
        return { ref: twin.use.ref, forward: twin.use.forward !== opening.forward };
      }
      const use = { ref: addEdge(index, curve), forward: opening.forward };
      const [placed, name] = [placedArc(arc, center, rotation), `${key} ${far}`];
      if (far !== undefined)
        this.ringArcs.set(name, [...(this.ringArcs.get(name) ?? []), { arc: placed, use, piece }]);
      const [start, end] = [shared[arc.start], shared[arc.end]];
      if (opening.cut !== undefined && start && end)
        flats?.addOpenEdge(sides[opening.cut], use, [start, end], placed, piece);
      return { ref: use.ref, forward: true };
    });

    faces.forEach(({ surface, loops }, index) => {
      const piece = pieceOf(index);
      const bounds = loops.map((loop) =>
        topology.loop(
          loop.map(({ edge, forward }) => ({
            ref: edges[edge]?.ref as Ref,
            forward: forward === edges[edge]?.forward,
          })),
        ),
      );
      if (surface.kind === 'beam' && surface.goesOn) {
        const { half } = beamOf(surface.stub);
        if (surface.tip) bounds.push(topology.pointLoop(place(surface.tip)));
        if (!half.waiting) return void (half.waiting = { bounds, piece });
        bounds.push(...half.waiting.bounds);
        topology.join(half.waiting.piece, piece);
      }
      if (bounds.length === 0 && surface.kind === 'sphere')
        bounds.push(topology.pointLoop(place(scale(surface.pole, shape.radius))));
      topology.face(piece, bounds, surfaces[index].ref);
    });
  }

  /** With the way from the hub that its surface starts at. */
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
