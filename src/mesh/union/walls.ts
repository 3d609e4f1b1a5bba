/** The booleans of a lattice with its walls: the plates and the skin, the limits, and the bodies. */
import type { Progress } from '../../hub/batches.ts';
import type { Primitive } from '../../lattice/walls/primitive.ts';
import { wallDistance, type Walls } from '../../lattice/walls/walls.ts';
import { growBoxBy } from '../../math/box.ts';
import { rotate } from '../../math/rotation.ts';
import { add, distance, ORIGIN } from '../../math/vector.ts';
import { placedHub } from '../../solid/hub-groups.ts';
import type { Solid } from '../../solid/solid.ts';
import { MeshError } from '../limits.ts';
import { formatCount } from '../../design/errors.ts';
import type { Shaken } from '../boolean/operands.ts';
import { meetWall } from './boolean.ts';
import { solesOf } from './foot.ts';
import { Booleans, combine, type Shaded, type Term, type Volume } from './manifold.ts';
import { PrimitiveMesher } from './primitives.ts';
import { beamSurface, read } from './surface.ts';

/** Of the solid's diagonal: how far beyond it the endless primitives are cut off. */
const ROOM = 0.03;

/** Vertices of a lattice that goes through manifold-3d, whose booleans must fit in WebAssembly's 4 GB. */
const MAX_POINTS = 2.5e6;

type Step = readonly ['add' | 'intersect', Volume];

export class WallMesher {
  private readonly booleans: Booleans;
  private readonly solid: Solid;
  private readonly walls: Walls;
  private readonly keys: readonly number[];
  private readonly tolerance: number;

  private constructor(
    booleans: Booleans,
    solid: Solid,
    walls: Walls,
    keys: readonly number[],
    tolerance: number,
  ) {
    this.booleans = booleans;
    this.solid = solid;
    this.walls = walls;
    this.keys = keys;
    this.tolerance = tolerance;
  }

  /** `keys` are the hubs of the lattice that will be given. */
  static async load(
    solid: Solid,
    walls: Walls,
    keys: readonly number[],
    tolerance: number,
  ): Promise<WallMesher> {
    return new WallMesher(await Booleans.load(), solid, walls, keys, tolerance);
  }

  /**
   * Each triangle of the lattice is a face of its own, and has no shading. Walls of different kinds often have faces in
   * one plane, which manifold-3d copes with. Our own boolean is the quicker where there is one kind.
   */
  meet(lattice: Shaken, isQuick: boolean, onProgress: Progress): Shaded {
    const { booleans } = this;
    const steps = this.steps((done) => onProgress(done / 2));
    if (isQuick && steps.length === 1)
      return meetWall(lattice, steps[0][0], booleans.trianglesOf(steps[0][1]));
    if (lattice.positions.length > 3 * MAX_POINTS) {
      throw new MeshError(
        `The ${formatCount(this.keys.length)} hubs at the walls need more than ${formatCount(MAX_POINTS)} vertices. Use a coarser tolerance or larger cells, or export slices.`,
      );
    }
    const faces = new Uint32Array(lattice.triangles.length / 3).map((_, face) => face);
    let whole = booleans.volumeOf({ ...lattice, faces });
    for (const [done, [how, volume]] of steps.entries()) {
      onProgress((1 + (done + 1) / (steps.length + 1)) / 2);
      whole = combine(whole, how, volume);
    }
    return booleans.trianglesOf(whole);
  }

  private steps(onProgress: Progress): Step[] {
    const { booleans, walls, solid } = this;
    const box = growBoxBy(solid.bounds, ROOM * distance(solid.bounds.min, solid.bounds.max));
    const mesher = new PrimitiveMesher(booleans, box, this.tolerance);
    const termOf = (primitive: Primitive, name: string): Term => ({
      place: ORIGIN,
      make: () => mesher.volumeOf(primitive, name, onProgress),
    });
    const linings = [...walls.linings.map((lining) => termOf(lining, 'the part')), ...this.soles()];
    const limits = walls.limits.map((limit) =>
      mesher.volumeOf(limit, limit.kind === 'mesh' && limit.isInverted ? 'the cutout' : 'the part'),
    );
    const bodies = walls.bodies.map((body, index) => termOf(body, `bodies[${index}]`));
    const steps: Step[] = [];
    if (linings.length > 0) steps.push(['add', booleans.uniteAll(linings)]);
    if (limits.length > 0)
      steps.push(['intersect', limits.reduce((all, limit) => combine(all, 'intersect', limit))]);
    if (bodies.length > 0) steps.push(['add', booleans.uniteAll(bodies)]);
    return steps;
  }

  /** For the feet whose spheres come out of their walls. */
  private soles(): Term[] {
    const { booleans, walls, tolerance } = this;
    return this.keys.flatMap((key) => {
      const { center, placement } = placedHub(this.solid, key);
      const { shape, rotation } = placement;
      const { radius, spokes } = shape;
      if (!spokes || wallDistance(walls, center, radius).distance < tolerance / 2 - radius) return [];
      return solesOf(shape, tolerance).map((points, i) => {
        const surface = { ...beamSurface(center, shape.stubs[i]), rotation };
        const cloud = points.map((point) => add(center, rotate(rotation, point)));
        return {
          place: center,
          make: () => booleans.hullOf(cloud, (_, corner) => read(surface, corner).normal),
        };
      });
    });
  }
}
