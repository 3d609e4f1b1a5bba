/** The only file that speaks to manifold-3d. */
import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import type { Progress } from '../../hub/batches.ts';
import { boxOfPoints } from '../../math/box.ts';
import { subtract, type Vec3 } from '../../math/vector.ts';
import type { Triangles } from '../triangles.ts';

/** A solid that manifold-3d holds. A boolean uses up both of its operands. */
export type Volume = Manifold;

/** The exact unit normal of a face at a corner of a triangle, whose middle says which side of a crease is meant. */
export type Shading = (face: number, corner: Vec3, middle: Vec3) => Vec3;

export interface Faced extends Triangles {
  /** For each triangle, a number that booleans keep. Triangles in one plane may be merged if they share it. */
  readonly faces: Uint32Array;
}

export interface Shaded extends Faced {
  /** For each triangle, that of the operand which it came from. */
  readonly shadings: readonly (Shading | undefined)[];
}

export function combine(one: Volume, how: 'add' | 'subtract' | 'intersect', two: Volume): Volume {
  const result = one[how](two);
  // Booleans are lazy. Asking for a count carries this one out, so that its operands can be freed.
  result.numTri();
  one.delete();
  two.delete();
  return result;
}

/** One of many volumes to unite, which is made when its turn comes. */
export interface Term {
  readonly place: Vec3;
  make(): Volume;
}

export class Booleans {
  private readonly library: ManifoldToplevel;
  /** By manifold-3d's number for an operand. */
  private readonly shadings = new Map<number, Shading | undefined>();

  private constructor(library: ManifoldToplevel) {
    this.library = library;
  }

  /** A new instance for each union: WebAssembly memory never shrinks, and goes only with its instance. */
  static async load(): Promise<Booleans> {
    const { default: instantiate } = await import('manifold-3d');
    const library = await instantiate();
    library.setup();
    return new Booleans(library);
  }

  nothing(): Volume {
    return this.library.Manifold.union([]);
  }

  /** Throws manifold-3d's own error if the triangles are not closed. */
  volumeOf({ positions, triangles, faces }: Faced, shading?: Shading): Volume {
    if (triangles.length === 0) return this.nothing();
    const { Manifold, Mesh } = this.library;
    const id = Manifold.reserveIDs(1);
    this.shadings.set(id, shading);
    const run = { runIndex: Uint32Array.of(0, triangles.length), runOriginalID: Uint32Array.of(id) };
    return new Manifold(
      new Mesh({ numProp: 3, vertProperties: positions, triVerts: triangles, faceID: faces, ...run }),
    );
  }

  /** Its faces have no numbers of their own. */
  hullOf(points: readonly Vec3[], shading?: Shading): Volume {
    if (points.length < 4) return this.nothing();
    const hull = this.library.Manifold.hull(points.map((point): [number, number, number] => [...point]));
    this.shadings.set(hull.originalID(), shading);
    return hull;
  }

  /** Unites neighbours first, so that what is hidden goes early and each boolean works on a short seam. */
  uniteAll(terms: readonly Term[], onProgress?: Progress): Volume {
    const work = terms.length * Math.ceil(Math.log2(terms.length + 1));
    let done = 0;
    const unite = (group: Term[]): Volume => {
      if (group.length === 1) return group[0].make();
      const { min, max } = boxOfPoints(group.map(({ place }) => place));
      const size = subtract(max, min);
      const axis = size.indexOf(Math.max(...size));
      group.sort((a, b) => a.place[axis] - b.place[axis]);
      const half = group.length >> 1;
      const whole = combine(unite(group.slice(0, half)), 'add', unite(group.slice(half)));
      onProgress?.((done += group.length) / work);
      return whole;
    };
    return terms.length > 0 ? unite([...terms]) : this.nothing();
  }

  /** Rounded to float32. It uses up the volume. */
  trianglesOf(volume: Volume): Shaded {
    const { vertProperties, triVerts, faceID, runIndex, runOriginalID } = volume.getMesh();
    volume.delete();
    const shadings = new Array<Shading | undefined>(faceID.length);
    runOriginalID.forEach((id, run) =>
      shadings.fill(this.shadings.get(id), runIndex[run] / 3, runIndex[run + 1] / 3),
    );
    return { positions: vertProperties, triangles: triVerts, faces: faceID, shadings };
  }
}
