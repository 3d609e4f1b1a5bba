/** From what the booleans gave to a sound piece. Only what they may have spoilt is looked at. */
import type { Progress } from '../../hub/batches.ts';
import { areaNormal } from '../../lattice/walls/triangles.ts';
import { limitDistance, type Walls } from '../../lattice/walls/walls.ts';
import { dot, inFloat32, length, lerp, normalize, subtract, type Vec3 } from '../../math/vector.ts';
import { Contradiction } from '../boolean/operands.ts';
import { pointOf } from '../triangles.ts';
import { isThin, type Labelled, type RawUnion } from './boolean.ts';
import { componentsOf, onlyComponents, type Component } from './components.ts';
import { EditableMesh, repair } from './editable.ts';
import type { Shaded, Shading } from './manifold.ts';
import { toPiece, type UnitedPiece } from './piece.ts';
import { SurfaceSnapper } from './snap.ts';
import type { Body, Lid } from './soup.ts';
import { facetSurface, lowest, read, sense, sensed, type ExactSurface } from './surface.ts';

export interface Outcome {
  readonly union: RawUnion;
  /** What the walls made of the union, if there are any. Its faces without a shading are the union's triangles. */
  readonly whole?: Shaded;
  readonly walls?: Walls;
  readonly bodies: readonly Body[];
  /** Only the lids toward these hubs are taken off. The limits cut the others away. */
  readonly isAlone: (key: number) => boolean;
  readonly tolerance: number;
}

/** Cosines: normals this alike are one; and the most by which a body's can differ where it dips under another. */
const [SAME_NORMAL, DIPPING] = [1 - 1e-6, 0.95];

/** How far toward the middle of a triangle to look for the face that its corner lies on. */
const PEEK = 0.05;

/** In place of a body's number. */
const WALL = -1;

/** A cosine. Where the normals of a beam and a wall are more alike, their facets cross close to their surfaces. */
const GLANCING = 0.5;

/** How far rounding to float32 may take a point from a plane through another such point. */
const roundingAt = (point: Vec3): number =>
  2 ** -22 * Math.max(Math.abs(point[0]), Math.abs(point[1]), Math.abs(point[2]));

/** Tells the vertices of the user's own meshes. */
function givenIn({ limits, bodies }: Walls): (point: Vec3) => boolean {
  const given = new Set<string>();
  for (const primitive of [...limits, ...bodies]) {
    const vertices = primitive.kind === 'mesh' ? primitive.mesh.vertices : [];
    for (let vertex = 0; 3 * vertex < vertices.length; vertex++)
      given.add(inFloat32(pointOf(vertices, vertex)).join());
  }
  return (point) => given.size > 0 && given.has(point.join());
}

/** The number in each label of its mesh is that of the triangle in the last boolean's result. */
class Seams {
  readonly mesh: EditableMesh;
  private readonly outcome: Outcome;
  /** By that number, the triangle's body. */
  private readonly owners: Int32Array;
  private readonly isGiven: (point: Vec3) => boolean;
  /** By body. */
  private readonly surfaces: readonly ExactSurface[];
  private readonly facets = new Map<number, ExactSurface>();

  constructor(outcome: Outcome) {
    const { union, whole } = (this.outcome = outcome);
    this.owners = new Int32Array((whole?.faces ?? union.labels).length);
    for (let t = 0; t < this.owners.length; t++)
      this.owners[t] = whole?.shadings[t] ? WALL : union.labels[whole ? whole.faces[t] : t] >> 1;
    this.surfaces = outcome.bodies.map(({ surface }) => surface);
    this.isGiven = outcome.walls ? givenIn(outcome.walls) : () => false;
    this.mesh = new EditableMesh(this.withoutDebris());
  }

  /**
   * Checks the walls, the seams and all that touches those, and brings the creases among them to the surface. The user's
   * own vertices move only if a fault can be mended in no other way.
   */
  finish(onProgress: Progress): void {
    const { mesh } = this;
    const { union, tolerance } = this.outcome;
    const [given, settled]: number[][] = [[], []];
    const isSuspect = (t: number): boolean => this.isWall(t) || union.isSuspect[this.faceOf(t)] === 1;
    const suspects = new Uint8Array(mesh.labels.length);
    mesh.fans.forEach((fan, vertex) => {
      const isAtWall = fan.some((t) => this.isWall(t));
      if (isAtWall && this.isGiven(mesh.point(vertex))) given.push(vertex);
      if (!(isAtWall ? this.mayStray(vertex) : fan.some(isSuspect))) settled.push(vertex);
      for (const t of fan) if (isAtWall || isSuspect(t)) suspects[t] = 1;
    });
    const snapper = new SurfaceSnapper(mesh, (t) => this.surfaceOf(t), tolerance);
    const left = mesh.holding(given, () => snapper.run(suspects, settled, onProgress));
    const fault = repair(mesh, tolerance, mesh.findFaults(left));
    if (fault) throw new Contradiction(fault);
  }

  bodyOf(t: number): Body {
    return this.outcome.bodies[this.owners[this.mesh.labels[t] >> 1]];
  }

  /** The exact normal for each triangle round a vertex. Off a crease they are all the same. */
  normalsAt(vertex: number, fan: readonly number[]): Vec3[] {
    const { mesh } = this;
    const point = mesh.point(vertex);
    const surfaces: ExactSurface[] = [];
    for (const t of fan)
      if (!this.isWall(t) && !surfaces.includes(this.surfaceOf(t))) surfaces.push(this.surfaceOf(t));
    if (surfaces.length === 0) return fan.map((t) => this.wallNormal(t, point));
    const outermost = read(surfaces.length > 1 ? lowest(surfaces, point)[0] : surfaces[0], point).normal;
    const distinct = [outermost];
    return fan.map((t) => {
      if (this.isWall(t)) return this.wallNormal(t, point);
      if (surfaces.length === 1 && surfaces[0].isSmooth) return outermost;
      sense(this.surfaceOf(t), point, lerp(point, mesh.middle(t), PEEK));
      const normal: Vec3 = [sensed[0], sensed[1], sensed[2]];
      if (Math.abs(sensed[3]) > roundingAt(point) && dot(normal, outermost) > DIPPING) return outermost;
      return (
        distinct.find((other) => dot(other, normal) > SAME_NORMAL) ?? distinct[distinct.push(normal) - 1]
      );
    });
  }

  /** Debris that the walls leave is dropped, unless it is the user's own. */
  private withoutDebris(): Labelled {
    const { union, whole, bodies, isAlone, tolerance } = this.outcome;
    const labelOf = (t: number): number => {
      const label = whole?.shadings[t] ? 0 : union.labels[whole ? whole.faces[t] : t];
      return 2 * t + Number(label % 2 === 1 && isAlone((bodies[label >> 1].lid as Lid).farKey));
    };
    if (!whole) return { ...union, labels: union.labels.map((_, t) => labelOf(t)) };
    const isGiven = ({ triangles }: Component): boolean =>
      triangles.every((t) =>
        whole.triangles
          .subarray(3 * t, 3 * t + 3)
          .every((vertex) => this.isGiven(pointOf(whole.positions, vertex))),
      );
    const real = componentsOf(whole).filter((each) => !isThin(each, tolerance) || isGiven(each));
    const { positions, triangles, kept } = onlyComponents(whole, real);
    return { positions, triangles, labels: kept.map(labelOf) };
  }

  private faceOf(t: number): number {
    const source = this.mesh.labels[t] >> 1;
    return this.outcome.whole?.faces[source] ?? source;
  }

  private isWall(t: number): boolean {
    return this.owners[this.mesh.labels[t] >> 1] === WALL;
  }

  private wallNormal(t: number, corner: Vec3): Vec3 {
    const shading = this.outcome.whole?.shadings[this.mesh.labels[t] >> 1] as Shading;
    return shading(this.faceOf(t), corner, this.mesh.middle(t));
  }

  /** Whether a vertex of a wall lies off the surface, in a crease with the lattice. */
  private mayStray(vertex: number): boolean {
    const { walls, tolerance } = this.outcome;
    const [point, fan] = [this.mesh.point(vertex), this.mesh.fans[vertex]];
    const lattice = fan.filter((t) => !this.isWall(t));
    if (lattice.length === 0) return false;
    const normal = this.wallNormal(fan.find((t) => this.isWall(t)) as number, point);
    const steep = lattice
      .map((t) => read(this.surfaceOf(t), point))
      .find((each) => dot(each.normal, normal) < GLANCING);
    // A point under the lattice's surface is on the face of a cut, but in the depth of a wall.
    return (
      !!steep &&
      (steep.height > roundingAt(point) || limitDistance(walls as Walls, point, 2 * tolerance) < -tolerance)
    );
  }

  /** A wall is taken to be its facets, so that a vertex only slides along them. */
  private surfaceOf(t: number): ExactSurface {
    const source = this.mesh.labels[t] >> 1;
    return this.owners[source] === WALL ? this.facetOf(t, source) : this.surfaces[this.owners[source]];
  }

  private facetOf(t: number, source: number): ExactSurface {
    let facet = this.facets.get(source);
    if (!facet) {
      const { positions, triangles } = this.outcome.whole as Shaded;
      const [a, b, c] = [0, 1, 2].map((i) => pointOf(positions, triangles[3 * source + i]));
      // The corners of a sliver do not tell its plane.
      const [exact, across] = [this.wallNormal(t, a), areaNormal([a, b, c])];
      const rounding = Math.max(...[a, b, c].map(roundingAt));
      const isFlat = [b, c].every((corner) => Math.abs(dot(subtract(corner, a), exact)) <= rounding);
      facet = facetSurface(a, isFlat || length(across) === 0 ? exact : normalize(across));
      this.facets.set(source, facet);
    }
    return facet;
  }
}

/** Throws a `Contradiction` for a fault that cannot be mended. */
export function finishSeams(outcome: Outcome, onProgress: Progress): UnitedPiece {
  const seams = new Seams(outcome);
  seams.finish(onProgress);
  return toPiece(
    seams.mesh,
    outcome.bodies.flatMap(({ lid }) => (lid && outcome.isAlone(lid.farKey) ? lid : [])),
    (t) => seams.bodyOf(t).lid as Lid,
    (vertex, fan) => seams.normalsAt(vertex, fan),
  );
}
