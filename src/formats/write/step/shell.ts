/** Writes the faces of one connected part, hub by hub. A beam's face is written once both of its ends are. */
import type { Loop } from '../../../brep/brep.ts';
import { splineIn, type SplineCurve } from '../../../brep/splines.ts';
import { rotate } from '../../../math/rotation.ts';
import { add, ORIGIN, scale, subtract, type Vec3 } from '../../../math/vector.ts';
import type { Network } from '../../../lattice/network.ts';
import { stubOf } from '../../../solid/joints.ts';
import type { Placement } from '../../../solid/layer.ts';
import { memoize } from '../../../math/storage.ts';
import { list, parameterSpace, type Entities, type Ref } from './part21.ts';
import { beamSurface, likenessOf, sphereSurface, unroll, type Revolved } from './revolved.ts';
import type { Template } from './template.ts';

/** A surface in the file, and how to write one of the hub's edges in its parameters. */
interface Written {
  readonly ref: Ref;
  /** Edges of one template whose surfaces are alike in this have the same curve there. */
  readonly likeness: string;
  readonly trim: (curve: SplineCurve) => Ref;
}

export class ShellWriter {
  private readonly out: Entities;
  private readonly network: Network;
  private readonly plane: Ref;
  private faces: Ref[] = [];
  /** Beams of which one end is written, by the keys of that hub and the other. */
  private readonly halfDone = new Map<string, { surface: Revolved; bounds: Ref[] }>();
  /** Like hubs have the same curves in their parameter planes, so those are written once. */
  private readonly trimsOf = memoize<Template, Map<string, Ref>>(() => new Map());

  constructor(out: Entities, network: Network) {
    this.out = out;
    this.network = network;
    this.plane = parameterSpace(out);
  }

  addHub(key: number, { rotation, links, shape }: Placement, template: Template): void {
    const { out, network } = this;
    const { center } = network.hub(key);
    const place = (point: Vec3): Vec3 => add(center, rotate(rotation, point));
    const ownLinks = network.links(key);
    const beams = links.map((index) => {
      const link = ownLinks[index];
      const known = this.halfDone.get(`${link.to} ${key}`);
      this.halfDone.delete(`${link.to} ${key}`);
      const offset = known ? subtract(center, network.hub(link.to).center) : ORIGIN;
      const surface = known?.surface ?? beamSurface(out, center, stubOf(network, key, link));
      return { far: link.to, bounds: known?.bounds, surface, offset };
    });

    const revolved = (surface: Revolved, offset: Vec3): Written => ({
      ref: surface.ref,
      likeness: `${surface.likeness} ${likenessOf(...offset, ...rotation.flat())}`,
      trim: (curve) =>
        out.planeCurve(unroll(curve, surface, (point) => add(offset, rotate(rotation, point)))),
    });
    const surfaces = template.faces.map(({ surface }): Written => {
      if (surface.kind === 'beam') return revolved(beams[surface.stub].surface, beams[surface.stub].offset);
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

    const edges = this.addEdges(template, surfaces, place);
    const boundOf = (loop: Loop): Ref => {
      const sides = loop.map(({ edge, forward }) =>
        out.add(`ORIENTED_EDGE('',*,*,${edges[edge]},${forward ? '.T.' : '.F.'})`),
      );
      return out.add(`FACE_BOUND('',${out.add(`EDGE_LOOP('',${list(sides)})`)},.T.)`);
    };
    template.faces.forEach(({ surface, loops }, index) => {
      const bounds = loops.map(boundOf);
      if (surface.kind === 'beam' && surface.goesOn) {
        const beam = beams[surface.stub];
        if (surface.tip) bounds.push(this.pointBound(place(surface.tip)));
        if (!beam.bounds)
          return void this.halfDone.set(`${key} ${beam.far}`, { surface: beam.surface, bounds });
        bounds.push(...beam.bounds);
      }
      if (bounds.length === 0 && surface.kind === 'sphere') {
        bounds.push(this.pointBound(place(scale(surface.pole, shape.radius))));
      }
      this.faces.push(out.add(`ADVANCED_FACE('',${list(bounds)},${surfaces[index].ref},.T.)`));
    });
  }

  /** Closes the shell of the hubs added so far. */
  finishSolid(): Ref {
    const faces = this.faces.map((face, i) => (i % 20 === 19 ? `\n${face}` : face));
    this.faces = [];
    return this.out.add(`MANIFOLD_SOLID_BREP('',${this.out.add(`CLOSED_SHELL('',${list(faces)})`)})`);
  }

  /** A face that closes at a pole has that point for a bound. */
  private pointBound(point: Vec3): Ref {
    const { out } = this;
    return out.add(
      `FACE_BOUND('',${out.add(`VERTEX_LOOP('',${out.add(`VERTEX_POINT('',${out.point(point)})`)})`)},.T.)`,
    );
  }

  private addEdges(template: Template, surfaces: readonly Written[], place: (point: Vec3) => Vec3): Ref[] {
    const { out } = this;
    const { brep, curves, faces } = template;
    const trims = this.trimsOf(template);
    const vertices: Ref[] = [];
    const vertexAt = (index: number): Ref =>
      (vertices[index] ??= out.add(`VERTEX_POINT('',${out.point(place(brep.vertices[index]))})`));
    const beside = brep.edges.map((): number[] => []);
    faces.forEach(({ loops }, face) => loops.flat().forEach(({ edge }) => beside[edge].push(face)));

    return curves.map((curve, index) => {
      if (!curve) return '';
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
      const { start, end } = brep.edges[index];
      return out.add(`EDGE_CURVE('',${vertexAt(start)},${vertexAt(end)},${geometry},.T.)`);
    });
  }
}
