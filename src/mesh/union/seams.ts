/** From the boolean of a lattice and its walls to a sound piece. Only what the boolean may have spoilt is looked at. */
import type { Progress } from '../../hub/batches.ts';
import { areaNormal } from '../../lattice/walls/triangles.ts';
import { limitDistance, type Walls } from '../../lattice/walls/walls.ts';
import { dot, inFloat32, length, normalize, subtract, type Vec3 } from '../../math/vector.ts';
import type { Lid } from './body.ts';
import { isThin } from './boolean.ts';
import { componentsOf, onlyComponents, type Component } from './components.ts';
import { EditableMesh, mend, repair } from './editable.ts';
import { pointOf, type Shaded, type Shading } from './manifold.ts';
import { refuse, toPiece, type UnitedPiece } from './piece.ts';
import type { Shares } from './shares.ts';
import { SurfaceSnapper } from './snap.ts';
import { facetSurface, read, type ExactSurface } from './surface.ts';

/** A cosine. Where the normals of a beam and a wall are more alike, their facets cross close to their surfaces. */
const GLANCING = 0.5;

/** How far rounding to float32 may take a point from a plane through another such point. */
const roundingAt = (point: Vec3): number => 2 ** -22 * Math.max(...point.map(Math.abs));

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

/** The result of the boolean, which knows where each of its triangles came from. */
class Seams {
  readonly mesh: EditableMesh;
  private readonly whole: Shaded;
  private readonly shares: Shares;
  private readonly walls: Walls;
  private readonly tolerance: number;
  private readonly isGiven: (point: Vec3) => boolean;
  private readonly facets = new Map<number, ExactSurface>();

  /** Debris is left out, unless it is the user's own. */
  constructor(whole: Shaded, shares: Shares, walls: Walls, tolerance: number) {
    this.whole = whole;
    this.shares = shares;
    this.walls = walls;
    this.tolerance = tolerance;
    this.isGiven = givenIn(walls);
    const isGiven = ({ triangles }: Component): boolean =>
      triangles.every((t) =>
        whole.triangles
          .subarray(3 * t, 3 * t + 3)
          .every((vertex) => this.isGiven(pointOf(whole.positions, vertex))),
      );
    const real = componentsOf(whole).filter((each) => !isThin(each, tolerance) || isGiven(each));
    const { positions, triangles, kept } = onlyComponents(whole, real);
    const isLid = (t: number): boolean =>
      whole.shadings[t] === shares.shading && shares.lids.has(whole.faces[t]);
    this.mesh = new EditableMesh({ positions, triangles, labels: kept.map((t) => 2 * t + Number(isLid(t))) });
  }

  /**
   * Checks the walls, the hubs in contact and all that touches those, and then brings the creases among them to the
   * surface. The user's own vertices move only if a fault can be mended in no other way.
   */
  finish(onProgress: Progress): void {
    const { mesh, shares, tolerance } = this;
    const isOnSeam = new Uint8Array(mesh.fans.length);
    const given: number[] = [];
    mesh.fans.forEach((fan, vertex) => {
      const isAtWall = fan.some((t) => this.isWall(t));
      if (isAtWall || fan.some((t) => shares.doubtful.has(this.faceOf(t)))) isOnSeam[vertex] = 1;
      if (isAtWall && this.isGiven(mesh.point(vertex))) given.push(vertex);
    });
    const faults = mesh.findFaults(mesh.fans.flatMap((fan, vertex) => (isOnSeam[vertex] ? fan : [])));
    const left = mesh.holding(given, () => mend(mesh, tolerance, faults));

    const snapper = new SurfaceSnapper(mesh, (t) => this.surfaceOf(t), tolerance);
    const settled = [...mesh.fans.keys()].filter((vertex) => !isOnSeam[vertex] || !this.mayStray(vertex));
    mesh.holding([...given, ...settled], () => {
      snapper.collapseShortEdges((done) => onProgress(done / 3));
      snapper.settleVertices((done) => onProgress((1 + 2 * done) / 3));
      snapper.followCreases();
    });
    // No edit of the snapper's leaves a fault among the triangles that it changes.
    const fault = repair(mesh, tolerance, mesh.findFaults(left));
    if (fault) refuse(fault);
  }

  faceOf(t: number): number {
    return this.whole.faces[this.mesh.labels[t] >> 1];
  }

  normalAt(t: number, corner: Vec3): Vec3 {
    return (this.whole.shadings[this.mesh.labels[t] >> 1] as Shading)(
      this.faceOf(t),
      corner,
      this.mesh.middle(t),
    );
  }

  private isWall(t: number): boolean {
    return this.whole.shadings[this.mesh.labels[t] >> 1] !== this.shares.shading;
  }

  /** Whether the vertex is of a hub in contact, or lies off the surface in a crease at a wall or a cut. */
  private mayStray(vertex: number): boolean {
    const { mesh, tolerance } = this;
    const [point, fan] = [mesh.point(vertex), mesh.fans[vertex]];
    const [walls, lattice] = [true, false].map((isWall) => fan.filter((t) => this.isWall(t) === isWall));
    if (walls.length === 0) return lattice.some((t) => this.shares.isInContact(this.faceOf(t)));
    const normal = this.normalAt(walls[0], point);
    const steep = lattice.find((t) => dot(this.normalAt(t, point), normal) < GLANCING);
    if (steep === undefined) return false;
    // A point under the lattice's surface is on the face of a cut, but in the depth of a wall.
    const { height } = read(this.surfaceOf(steep), point);
    return height > roundingAt(point) || limitDistance(this.walls, point, 2 * tolerance) < -tolerance;
  }

  /** A wall is taken to be its facets, so that a vertex only slides along them. */
  private surfaceOf(t: number): ExactSurface {
    if (!this.isWall(t)) return this.shares.surfaces[this.faceOf(t)];
    const source = this.mesh.labels[t] >> 1;
    let facet = this.facets.get(source);
    if (!facet) {
      const [a, b, c] = [0, 1, 2].map((i) =>
        pointOf(this.whole.positions, this.whole.triangles[3 * source + i]),
      );
      // The corners of a sliver do not tell its plane.
      const [exact, across] = [this.normalAt(t, a), areaNormal([a, b, c])];
      const rounding = Math.max(...[a, b, c].map(roundingAt));
      const isFlat = [b, c].every((corner) => Math.abs(dot(subtract(corner, a), exact)) <= rounding);
      facet = facetSurface(a, isFlat || length(across) === 0 ? exact : normalize(across));
      this.facets.set(source, facet);
    }
    return facet;
  }
}

/** Throws a `MeshError` for a fault that cannot be mended. */
export function mendSeams(
  whole: Shaded,
  shares: Shares,
  walls: Walls,
  tolerance: number,
  onProgress: Progress,
): UnitedPiece {
  const seams = new Seams(whole, shares, walls, tolerance);
  seams.finish(onProgress);
  return toPiece(
    seams.mesh,
    [...new Set(shares.lids.values())],
    (t) => shares.lids.get(seams.faceOf(t)) as Lid,
    (vertex, fan) => {
      const corner = seams.mesh.point(vertex);
      return fan.map((t) => seams.normalAt(t, corner));
    },
  );
}
