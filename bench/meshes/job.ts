/** `node job.js WORK CELLS`: does one piece of work on an octet block, and prints what it took as JSON. */
import { meshSolid } from '../../src/mesh/mesh.ts';
import type { Design } from '../../src/design/design.ts';
import { write } from '../../src/formats/write/stl.ts';
import { distance, subtract } from '../../src/math/vector.ts';
import { Solid } from '../../src/solid/solid.ts';

export interface Outcome {
  readonly triangles: number;
  readonly seconds: number;
  readonly megabytes: number;
}

const [RADIUS, TOLERANCE, SIDES] = [0.7, 0.01, 20];
const [work, cells] = process.argv.slice(2);
const design: Design = {
  version: 1,
  units: 'mm',
  lattice: {
    kind: 'tiled',
    cell: 'octet',
    cellSize: [10, 10, 10],
    counts: [+cells, +cells, +cells],
    radius: RADIUS,
  },
  fillets: { default: { size: 0.45 }, pairs: [] },
};

/** Each gets ready, and returns the work to be timed, which gives the number of triangles. */
const WORKS: Record<string, () => Promise<() => Promise<number>>> = {
  mesh: async () => async () => {
    const mesh = await meshSolid(new Solid(design), { tolerance: TOLERANCE });
    let indices = 0;
    Array.from(mesh.vertices());
    for (const chunk of mesh.triangles()) indices += chunk.length;
    return indices / 3;
  },
  stl: async () => async () => {
    let bytes = 0;
    for await (const chunk of write(new Solid(design), { tolerance: TOLERANCE })) bytes += chunk.length;
    return (bytes - 84) / 50;
  },
  union: async () => {
    const library = await (await import('manifold-3d')).default();
    library.setup();
    const { Manifold } = library;
    const { network } = new Solid(design);
    const degrees = 180 / Math.PI;
    return async () => {
      const parts = [...network.keys()].flatMap((key) => {
        const { center } = network.hub(key);
        const ends = network.links(key).flatMap(({ to }) => (to > key ? [network.hub(to).center] : []));
        const beams = ends.map((end) => {
          const [x, y, z] = subtract(end, center);
          return Manifold.cylinder(distance(end, center), RADIUS, RADIUS, SIDES).rotate([
            0,
            degrees * Math.atan2(Math.hypot(x, y), z),
            degrees * Math.atan2(y, x),
          ]);
        });
        return [Manifold.sphere(RADIUS, SIDES), ...beams].map((part) => part.translate([...center]));
      });
      return Manifold.union(parts).getMesh().numTri;
    };
  },
};

const timed = await WORKS[work]();
const started = performance.now();
const triangles = await timed();
const seconds = (performance.now() - started) / 1000;
const outcome: Outcome = { triangles, seconds, megabytes: process.resourceUsage().maxRSS / 1024 };
console.log(JSON.stringify(outcome));
