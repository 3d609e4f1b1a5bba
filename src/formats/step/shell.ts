/** Writes the faces of one connected part, hub by hub. A beam's face is written once both of its ends are. */
import type { Loop } from '../../boundary/brep.ts';
import type { Chart } from '../../boundary/chart.ts';
import { splineIn, type SplineCurve } from '../../boundary/splines.ts';
import { rotate } from '../../geometry/rotation.ts';
import { add, addScaled, type Vec3 } from '../../geometry/vector.ts';
import type { Network } from '../../lattice/network.ts';
import { stubOf } from '../../solid/joints.ts';
import type { Placement } from '../../solid/layer.ts';
import { beamSurface } from './beam-surface.ts';
import { list, real, type Entities, type Ref } from './part21.ts';
import { parameterSpace } from './product.ts';
import type { Template, TemplateFace } from './template.ts';

export class ShellWriter {
  private readonly out: Entities;
  private readonly network: Network;
  private readonly plane: Ref;
  private faces: Ref[] = [];
  /** Beams of which one end is written, by the keys of that hub and the other. */
  private readonly halfDone = new Map<string, { surface: Ref; bounds: Ref[] }>();
  /** Hubs of one shape have the same curves in the same parameter planes, so those are written once. */
  private readonly trims = new WeakMap<Chart, Map<number, Ref>>();

  constructor(out: Entities, network: Network) {
    this.out = out;
    this.network = network;
    this.plane = parameterSpace(out);
  }

  addHub(key: number, { rotation, links, shape }: Placement, template: Template): void {
    const { out, network } = this;
    const { center } = network.hub(key);
    const place = (point: Vec3): Vec3 => add(center, rotate(rotation, point));
    const beams = links.map((index) => {
      const link = network.links(key)[index];
      const known = this.halfDone.get(`${link.to} ${key}`);
      this.halfDone.delete(`${link.to} ${key}`);
      return {
        far: link.to,
        bounds: known?.bounds,
        surface: known?.surface ?? beamSurface(out, center, stubOf(network, key, link)),
      };
    });
    const surfaces = template.faces.map(({ surface }) => {
      if (surface.kind === 'beam') return beams[surface.stub].surface;
      if (surface.kind === 'blend') return out.surface(surface.spline, place);
      const frame = out.frame(center, rotate(rotation, surface.pole), rotate(rotation, surface.seam));
      return out.add(`SPHERICAL_SURFACE('',${frame},${real(shape.radius)})`);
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
        if (!beam.bounds)
          return void this.halfDone.set(`${key} ${beam.far}`, { surface: beam.surface, bounds });
        bounds.push(...beam.bounds);
      }
      if (bounds.length === 0 && surface.kind === 'sphere') {
        const pole = out.add(
          `VERTEX_POINT('',${out.point(addScaled(center, rotate(rotation, surface.pole), shape.radius))})`,
        );
        bounds.push(out.add(`FACE_BOUND('',${out.add(`VERTEX_LOOP('',${pole})`)},.T.)`));
      }
      this.faces.push(out.add(`ADVANCED_FACE('',${list(bounds)},${surfaces[index]},.T.)`));
    });
  }

  /** Closes the shell of the hubs added so far. */
  finishSolid(): Ref {
    const rows = Array.from({ length: Math.ceil(this.faces.length / 20) }, (_, row) =>
      this.faces.slice(20 * row, 20 * row + 20).join(','),
    );
    this.faces = [];
    return this.out.add(`MANIFOLD_SOLID_BREP('',${this.out.add(`CLOSED_SHELL('',(${rows.join(',\n')}))`)})`);
  }

  private addEdges(
    { brep, curves, faces }: Template,
    surfaces: readonly Ref[],
    place: (point: Vec3) => Vec3,
  ): Ref[] {
    const { out } = this;
    const vertices: Ref[] = [];
    const vertexAt = (index: number): Ref =>
      (vertices[index] ??= out.add(`VERTEX_POINT('',${out.point(place(brep.vertices[index]))})`));
    const beside = brep.edges.map((): number[] => []);
    faces.forEach(({ loops }, face) => loops.flat().forEach(({ edge }) => beside[edge].push(face)));

    return curves.map((curve, index) => {
      if (!curve) return '';
      const [start, end] = [vertexAt(brep.edges[index].start), vertexAt(brep.edges[index].end)];
      const inSpace = out.spaceCurve(curve, place);
      const onFaces = beside[index].map((face) => this.curveOn(faces[face], surfaces[face], index, curve));
      const geometry = onFaces.some((ref, side) => ref !== surfaces[beside[index][side]])
        ? out.add(`SURFACE_CURVE('',${inSpace},${list(onFaces)},.CURVE_3D.)`)
        : inSpace;
      return out.add(`EDGE_CURVE('',${start},${end},${geometry},.T.)`);
    });
  }

  /** The edge in the parameters of a blend. For any other face it is the surface alone, whose reader finds that curve. */
  private curveOn({ surface }: TemplateFace, surfaceRef: Ref, edge: number, curve: SplineCurve): Ref {
    if (surface.kind !== 'blend' || !surface.chart) return surfaceRef;
    const { out } = this;
    const known = this.trims.get(surface.chart) ?? new Map<number, Ref>();
    this.trims.set(surface.chart, known);
    if (!known.has(edge)) {
      const flat = splineIn(surface.chart, curve);
      const trim = out.curve(
        flat.map(([u, v, w]) => out.point([u / w, v / w])),
        flat.map(([, , w]) => w),
      );
      known.set(edge, out.add(`DEFINITIONAL_REPRESENTATION('',(${trim}),${this.plane})`));
    }
    return out.add(`PCURVE('',${surfaceRef},${known.get(edge) as Ref})`);
  }
}
