/**
 * The mesh of a lattice in a frame, with no boolean. Hubs near the core's sides get shells that are cut there. The beams
 * that are cut and the flat faces make one more piece, the seam, which borrows its vertices from those shells.
 */
import { flatsOf, type Vertices } from '../../brep/flats.ts';
import { SIDES, type Side } from '../../design/design.ts';
import { axisOf } from '../../design/sides.ts';
import { beamStubs } from '../../hub/active-set.ts';
import type { Progress } from '../../hub/batches.ts';
import { radiusRange, stubQuadric } from '../../hub/stub.ts';
import type { Link } from '../../lattice/network.ts';
import { levelOf } from '../../lattice/walls/describe.ts';
import type { Frame } from '../../lattice/walls/walls.ts';
import { boxAround, type Box } from '../../math/box.ts';
import { planeAt } from '../../math/plane.ts';
import { halfGradient } from '../../math/quadric.ts';
import { inFloat32, normalize, perAxis, type Axis, type Vec3 } from '../../math/vector.ts';
import { mayReachInto, sidesThrough } from '../../solid/cuts.ts';
import { placedHub } from '../../solid/hub-groups.ts';
import { contains } from '../../solid/queries.ts';
import type { Solid } from '../../solid/solid.ts';
import type { CutPieces, Loan, Seam } from '../assembly.ts';
import { IN_PLANE } from '../hub-mesh.ts';
import { HubShells, shellOf, type Shell } from '../hub-shells.ts';
import { MeshError, roundingIn } from '../limits.ts';
import { CutHubs, type NearBeam } from './cut-hubs.ts';
import { GONE, openEdgesOf, type Cut, type CutShell } from './cut-shell.ts';
import { trianglesOfTube, tubePoint, type CutTube, type TubeCorner } from './cut-tube.ts';
import { meshFlat } from './flat-mesh.ts';

/** Collects the seam. Vertices are known by their places in float32, as a file will know them. */
class SeamBuilder implements Vertices {
  readonly points: Vec3[] = [];
  readonly triangles: number[] = [];
  private readonly normals: number[] = [];
  private readonly lenders = new Map<number, Loan>();
  private readonly numbers = new Map<string, number>();

  at(point: Vec3): number {
    const rounded = perAxis((axis) => Math.fround(point[axis]) + 0);
    const name = rounded.join();
    if (!this.numbers.has(name)) this.numbers.set(name, this.points.push(rounded) - 1);
    return this.numbers.get(name) as number;
  }

  borrow(loan: Loan, center: Vec3, { positions }: Shell): number {
    const vertex = this.at(perAxis((axis) => center[axis] + positions[3 * loan.vertex + axis]));
    this.lenders.set(vertex, loan);
    return vertex;
  }

  add(vertex: number, normal: Vec3): void {
    this.triangles.push(vertex);
    this.normals.push(...normal);
  }

  /** With the borrowed vertices first. */
  finish(): Seam {
    const order = [...new Set([...this.lenders.keys(), ...this.triangles])];
    const numbers = new Map(order.map((vertex, index) => [vertex, index]));
    const shell = shellOf({
      positions: order.flatMap((vertex) => this.points[vertex]),
      triangles: Uint32Array.from(this.triangles, (vertex) => numbers.get(vertex) as number),
      normals: Float32Array.from(this.normals),
    });
    // A vertex that only hubs use has no normal here.
    return {
      shell: {
        ...shell,
        normals: shell.normals.map((x, at) => (Number.isNaN(x) ? Number(at % 3 === 0) : x)),
      },
      loans: [...this.lenders.values()],
    };
  }
}

const boxInFloat32 = ({ min, max }: Box): Box => ({ min: inFloat32(min), max: inFloat32(max) });

class FramedMesher {
  readonly shells = new Map<number, CutShell>();
  readonly beyond = new Set<number>();
  /** By their two keys, the lesser first. */
  readonly withoutStrip = new Set<string>();
  readonly seam = new SeamBuilder();
  private readonly solid: Solid;
  private readonly frame: Frame;
  private readonly hubs: CutHubs;
  private readonly beams = new Map<string, NearBeam>();

  constructor(solid: Solid, frame: Frame, whole: HubShells) {
    this.solid = solid;
    this.frame = frame;
    this.hubs = new CutHubs(solid, frame.core, whole);
  }

  addHub(key: number): void {
    const { network } = this.solid;
    const hub = placedHub(this.solid, key);
    const { reach, stubs, spokes } = hub.placement.shape;
    const around = beamStubs({ stubs, spokes }).reduce(
      (most, stub) => Math.max(most, stub.length + radiusRange(stub)[1]),
      reach,
    );
    if (sidesThrough(this.frame.core, boxAround(hub.center, around)).length === 0) return;
    const isBeyond = !mayReachInto(this.frame.core, hub);
    const beams = isBeyond ? [] : network.links(key).map(({ to }) => this.beamBetween(key, to));
    const shell = isBeyond
      ? undefined
      : this.hubs.shell(
          key,
          beams.map(({ tube }) => tube),
        );
    if (isBeyond || shell?.triangles.length === 0) this.beyond.add(key);
    else if (shell) this.shells.set(key, shell);
    if (shell && shell.clearance < roundingIn(this.solid.bounds))
      throw new MeshError('a cut leaves too fine a triangle');
  }

  /** False if the surface could not be closed. */
  close(): boolean {
    const { seam, solid } = this;
    for (const [name, beam] of this.beams) {
      const [key, far] = name.split(' ').map(Number);
      if (beam.tube && !beam.isBeyond) this.addTube(key, far, beam.tube, beam.cuts);
    }
    const frame = { outer: boxInFloat32(this.frame.outer), core: boxInFloat32(this.frame.core) };
    const sidesAt = (vertex: number): Side[] =>
      SIDES.filter((side) => seam.points[vertex][axisOf(side)] === levelOf(frame.core, side));
    const open = new Map(
      openEdgesOf(seam.triangles, sidesAt).map((edge) => [`${edge.from} ${edge.to}`, edge]),
    );
    for (const [key, shell] of this.shells) {
      const { center } = solid.network.hub(key);
      for (const { side, ...ends } of shell.openEdges) {
        const [from, to] = [ends.from, ends.to].map((vertex) => seam.borrow({ key, vertex }, center, shell));
        if (!open.delete(`${to} ${from}`)) open.set(`${from} ${to}`, { from, to, side });
      }
    }
    const flats = flatsOf(frame, seam, [...open.values()], (point) => contains(solid.layers, point));
    return (
      flats?.every((flat) => {
        const triangles = meshFlat(flat, seam.points);
        const normal = perAxis((axis) => (axis === flat.axis ? flat.sign : 0));
        for (const vertex of triangles ?? []) seam.add(vertex, normal);
        return triangles;
      }) ?? false
    );
  }

  private beamBetween(one: number, two: number): NearBeam {
    const [key, far] = one < two ? [one, two] : [two, one];
    const name = `${key} ${far}`;
    const link = this.solid.network.links(key).find(({ to }) => to === far) as Link;
    const beam = this.beams.get(name) ?? this.hubs.beam(key, link);
    if (beam.tube) this.beams.set(name, beam);
    if (beam.tube ?? beam.isBeyond) this.withoutStrip.add(name);
    return beam;
  }

  private addTube(key: number, far: number, tube: CutTube, cuts: readonly Cut[]): void {
    const { seam, solid } = this;
    const { center } = solid.network.hub(key);
    const { stub, levels, meridians } = tube;
    const H = stubQuadric(stub);
    const sidesAt = (x: Vec3): Side[] =>
      cuts.filter(({ plane }) => planeAt(plane, x) <= 2 * IN_PLANE * stub.radius).map(({ side }) => side);
    const inRing = (hub: number, other: number, index: number): number | undefined => {
      const link = solid.network.links(hub).findIndex(({ to }) => to === other);
      const shell = this.shells.get(hub);
      const vertex =
        shell?.rings[placedHub(solid, hub).placement.links.indexOf(link)].vertices[index] ?? GONE;
      return shell && vertex !== GONE
        ? seam.borrow({ key: hub, vertex }, solid.network.hub(hub).center, shell)
        : undefined;
    };
    const vertexAt = ([level, j]: TubeCorner, x: Vec3): number => {
      const own = (axis: Axis): number => {
        const side = sidesAt(x).find((each) => axisOf(each) === axis);
        return side ? levelOf(this.frame.core, side) : center[axis] + x[axis];
      };
      const isLast = level === levels[levels.length - 1];
      const shared =
        level === levels[0]
          ? inRing(key, far, j)
          : isLast
            ? inRing(far, key, meridians.length - 1 - j)
            : undefined;
      return shared ?? seam.at(perAxis(own));
    };
    for (const corners of trianglesOfTube(
      tube,
      cuts.map(({ plane }) => plane),
    )) {
      const points = corners.map((corner) => tubePoint(tube, ...corner));
      if (sidesAt(points[0]).some((side) => points.every((x) => sidesAt(x).includes(side)))) continue;
      const vertices = corners.map((corner, i) => vertexAt(corner, points[i]));
      if (new Set(vertices).size < 3) continue;
      vertices.forEach((vertex, i) => seam.add(vertex, normalize(halfGradient(H, points[i]))));
    }
  }
}

/** The lattice must have no contact. Undefined where a cut all but touches a vertex or a face, so that a boolean must do it. */
export function framedPieces(
  solid: Solid,
  frame: Frame,
  whole: HubShells,
  onProgress: Progress,
): CutPieces | undefined {
  const mesher = new FramedMesher(solid, frame, whole);
  try {
    let done = 0;
    for (const key of solid.network.keys()) {
      mesher.addHub(key);
      if (++done % 16 === 0) onProgress(done / solid.network.hubCount);
    }
  } catch (error) {
    if (error instanceof MeshError) return undefined;
    throw error;
  }
  if (!mesher.close()) return undefined;
  const { shells, beyond, withoutStrip, seam } = mesher;
  return {
    shells,
    beyond,
    hasStrip: (key, far) => !withoutStrip.has(key < far ? `${key} ${far}` : `${far} ${key}`),
    seam: seam.finish(),
  };
}
