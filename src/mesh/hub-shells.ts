/** Meshes each distinct hub once, and counts a lattice's triangles from some or all of them. */
import type { Joint } from '../hub/active-set.ts';
import { isCrowded } from '../hub/fit.ts';
import type { HubShape } from '../hub/hub.ts';
import { Triples } from '../math/storage.ts';
import type { HubGroup } from '../solid/hub-groups.ts';
import { meshHub } from './hub-mesh.ts';
import { COARSEST, MeshError } from './limits.ts';
import type { HubMesh, Surface } from './types.ts';

/**
 * A surface in the compact form in which it is kept. Its shaded vertices are the welded ones, in their order, and
 * then a copy for each further normal that a vertex on a crease has.
 */
export interface Shell {
  readonly positions: ArrayLike<number>;
  readonly triangles: Uint32Array;
  readonly shadedTriangles: Uint32Array;
  /** Three numbers to a shaded vertex. */
  readonly normals: Float32Array;
  /** The welded vertex of each copy. */
  readonly copies: Uint32Array;
}

/** Unit normals that differ by less in every component are one. */
const SAME_NORMAL = 1e-4;

export function shellOf({
  positions,
  triangles,
  normals: byCorner,
}: Omit<Surface, 'positions'> & Pick<Shell, 'positions'>): Shell {
  const count = positions.length / 3;
  const normals = new Triples(Float32Array, count);
  normals.count = count;
  const copies: number[] = [];
  /** For each shaded vertex, the next copy of it: 0 if there is none, and −1 if it has no normal yet. */
  const nextCopies = new Array<number>(count).fill(-1);
  const shadedTriangles = new Uint32Array(triangles.length);
  const differs = (shaded: number, corner: number): boolean => {
    for (let axis = 0; axis < 3; axis++)
      if (Math.abs(normals.array[3 * shaded + axis] - byCorner[3 * corner + axis]) > SAME_NORMAL) return true;
    return false;
  };
  for (let corner = 0; corner < triangles.length; corner++) {
    let shaded = triangles[corner];
    if (nextCopies[shaded] < 0) {
      for (let axis = 0; axis < 3; axis++) normals.array[3 * shaded + axis] = byCorner[3 * corner + axis];
      nextCopies[shaded] = 0;
    }
    for (; differs(shaded, corner); shaded = nextCopies[shaded]) {
      if (nextCopies[shaded] > 0) continue;
      nextCopies[shaded] = normals.add(
        byCorner[3 * corner],
        byCorner[3 * corner + 1],
        byCorner[3 * corner + 2],
      );
      nextCopies.push(0);
      copies.push(triangles[corner]);
    }
    shadedTriangles[corner] = shaded;
  }
  return {
    positions,
    triangles,
    shadedTriangles: copies.length === 0 ? triangles : shadedTriangles,
    normals: normals.all().slice(),
    copies: Uint32Array.from(copies),
  };
}

export type HubShell = Shell & Pick<HubMesh, 'rings' | 'rim' | 'clearance'>;

interface Counts {
  readonly triangleCount: number;
  readonly vertexCount: number;
  readonly shadedVertexCount: number;
  /** The triangles of one hub of each shape. */
  readonly distinctCount: number;
  readonly exact: boolean;
}

/** A count meshes every shape if there are no more than this, as in most tilings, and else a sample. */
const MOST_SHAPES = 64;
const SAMPLE = 12;
/** A count at a tolerance finer than this share of a hub's radius is scaled up from one at that share. */
const FINEST_COUNTED = 5e-4;
/** Triangles to a stub, times tolerance over radius, where there is no hub to learn it from. */
const TYPICAL_STUB = 1.5;

/** With its halves of the strips along its beams, each of which has a triangle for every side of its two rings. */
const trianglesOf = ({ triangles, rings }: HubShell): number =>
  rings.reduce((sum, { vertices }) => sum + vertices.length, triangles.length / 3);

function hubShell(mesh: HubMesh): HubShell {
  return { ...shellOf(mesh), rings: mesh.rings, rim: mesh.rim, clearance: mesh.clearance };
}

/** A batch job. A hub that cannot be meshed gives the reason. */
export const meshHubs = (joints: readonly Joint[], tolerance: number): (HubShell | string)[] =>
  joints.map((joint) => {
    try {
      return hubShell(meshHub(joint, tolerance));
    } catch (error) {
      if (error instanceof MeshError) return error.message;
      throw error;
    }
  });

export class HubShells {
  readonly tolerance: number;
  private readonly feet = new Map<HubShape, HubMesh>();
  private readonly shells = new Map<HubShape, HubShell>();

  constructor(tolerance: number) {
    this.tolerance = tolerance;
  }

  of(shape: HubShape): HubShell {
    const shell = this.shells.get(shape) ?? hubShell(this.meshOf(shape));
    this.shells.set(shape, shell);
    return shell;
  }

  has(shape: HubShape): boolean {
    return this.shells.has(shape);
  }

  keep(shape: HubShape, shell: HubShell): void {
    this.shells.set(shape, shell);
  }

  /** That of a foot is kept, as a frame needs it too. */
  meshOf(shape: HubShape): HubMesh {
    const mesh = this.feet.get(shape) ?? meshHub(shape, this.tolerance);
    if (shape.spokes) this.feet.set(shape, mesh);
    return mesh;
  }

  /** A count from the hubs' sizes alone, which may be some times too high or too low. */
  guess(hubs: readonly HubGroup[]): number {
    return hubs.reduce(
      (sum, { placement, count }) => sum + count * TYPICAL_STUB * this.weightOf(placement.shape),
      0,
    );
  }

  /** As if no hub had a contact. The time that it takes is bounded, whatever the lattice and the tolerance. */
  count(hubs: readonly HubGroup[]): Counts {
    const uses = new Map<HubShape, number>();
    for (const { placement, count } of hubs)
      uses.set(placement.shape, (uses.get(placement.shape) ?? 0) + count);
    const stride = uses.size > MOST_SHAPES ? uses.size / SAMPLE : 1;
    const sum = { triangles: 0, vertices: 0, copies: 0, distinct: 0 };
    const known = { weight: 0, triangles: 0, copies: 0 };
    const unknown = { weight: 0, distinct: 0 };
    let exact = true;
    [...uses].forEach(([shape, count], index) => {
      const weight = this.weightOf(shape);
      const factor = Math.max(1, (FINEST_COUNTED * shape.radius) / this.tolerance);
      const shell = (index + stride / 2) % stride < 1 ? this.sample(shape, factor) : undefined;
      exact &&= shell !== undefined && factor === 1;
      if (!shell) {
        unknown.weight += count * weight;
        unknown.distinct += weight;
        return;
      }
      const [triangles, copies] = [factor * trianglesOf(shell), Math.sqrt(factor) * shell.copies.length];
      sum.triangles += count * triangles;
      sum.vertices += (count * factor * shell.positions.length) / 3;
      sum.copies += count * copies;
      sum.distinct += triangles;
      known.weight += weight;
      known.triangles += triangles;
      known.copies += copies;
    });
    const density = known.weight > 0 ? known.triangles / known.weight : TYPICAL_STUB;
    const vertexCount = Math.round(sum.vertices + (density * unknown.weight) / 2);
    return {
      triangleCount: Math.round(sum.triangles + density * unknown.weight),
      vertexCount,
      shadedVertexCount:
        vertexCount + Math.round(sum.copies + (known.copies / (known.weight || 1)) * unknown.weight),
      distinctCount: Math.round(sum.distinct + density * unknown.distinct),
      exact,
    };
  }

  private weightOf({ stubs, radius }: HubShape): number {
    return (stubs.length + 2) * Math.max(radius / this.tolerance, 1 / COARSEST);
  }

  /** The shell at `factor` times the tolerance, unless its own stubs crowd each other. */
  private sample(shape: HubShape, factor: number): HubShell | undefined {
    if (shape.stubs.some((stub) => isCrowded(stub, shape.stubs))) return undefined;
    try {
      return factor === 1 ? this.of(shape) : hubShell(meshHub(shape, factor * this.tolerance));
    } catch (error) {
      if (error instanceof MeshError) return undefined;
      throw error;
    }
  }
}
