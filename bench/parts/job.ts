/** `node job.js WORK PART [FILE]`: makes the triangles of a coupon or a bracket, and prints what it took as JSON. */
import { readFileSync } from 'node:fs';
import type { Manifold } from 'manifold-3d';
import type { Design, Lattice } from '../../src/design/design.ts';
import { readStl } from '../../src/formats/read/stl.ts';
import { write } from '../../src/formats/write/stl.ts';
import { importPart } from '../../src/lattice/import/part.ts';
import type { Walls } from '../../src/lattice/walls/walls.ts';
import { growBoxBy, type Box } from '../../src/math/box.ts';
import { distance, subtract } from '../../src/math/vector.ts';
import type { Triangles } from '../../src/mesh/triangles.ts';
import { Booleans, combine } from '../../src/mesh/union/manifold.ts';
import { PrimitiveMesher } from '../../src/mesh/union/primitives.ts';
import { Solid } from '../../src/solid/solid.ts';

export interface Outcome {
  readonly triangles: number;
  readonly seconds: number;
  readonly megabytes: number;
  /** The peer's walls are made before its clock starts. This is how long that took. */
  readonly secondsForWalls: number;
}

const [work, name, file] = process.argv.slice(2);
const INCH = 25.4;
const BCC = { kind: 'tiled', cell: 'bcc', cellSize: [10, 10, 10] } as const;

const lattice =
  name === 'coupon'
    ? ({
        ...BCC,
        counts: [5, 5, 5],
        radius: 1.05,
        trim: 'flush',
        plates: [
          { side: '-z', thickness: 3 },
          { side: '+z', thickness: 3 },
        ],
      } satisfies Lattice)
    : ({
        ...BCC,
        counts: [1, 1, 1],
        radius: 0.6,
        part: importPart(readStl(readFileSync(file)), INCH).part,
        skin: { thickness: 1.5 },
      } satisfies Lattice);
const design: Design = {
  version: 1,
  units: 'mm',
  lattice,
  fillets: { default: { size: 0.4 }, pairs: [], feet: { size: 0.3 } },
};
const { radius } = lattice;
/** The default. */
const tolerance = radius / 100;
let secondsForWalls = 0;

/** All the linings as one closed mesh, and the limit as another. */
async function meshWalls({ linings, limits }: Walls, bounds: Box): Promise<Triangles[]> {
  const booleans = await Booleans.load();
  const mesher = new PrimitiveMesher(booleans, growBoxBy(bounds, radius), tolerance);
  return [linings, limits].map((primitives) =>
    booleans.trianglesOf(
      primitives.map((each) => mesher.volumeOf(each, name)).reduce((one, two) => combine(one, 'add', two)),
    ),
  );
}

async function writeStl(): Promise<number> {
  let bytes = 0;
  for await (const chunk of write(new Solid(design), { tolerance })) bytes += chunk.length;
  return (bytes - 84) / 50;
}

/** Each gets ready, and returns the work to be timed, which gives the number of triangles. */
const WORKS: Record<string, () => Promise<() => Promise<number>>> = {
  stl: async () => writeStl,
  /** With the JavaScript engine warmed up. Nothing else is kept from one solid to the next. */
  stlAgain: async () => {
    await writeStl();
    return writeStl;
  },
  union: async () => {
    const library = await (await import('manifold-3d')).default();
    library.setup();
    const { Manifold, Mesh } = library;
    const { network, walls, bounds } = new Solid(design);
    const started = performance.now();
    const meshes = await meshWalls(walls as Walls, bounds);
    secondsForWalls = (performance.now() - started) / 1000;
    const sides = Math.ceil(Math.PI / Math.acos(1 - tolerance / radius));
    const degrees = 180 / Math.PI;
    const isShown = (key: number): boolean => !network.isGhost(key);
    // The ghosts round a block are there for the fillets alone. Beams to those round a part do show.
    const shows = (one: number, two: number): boolean =>
      name === 'coupon' ? isShown(one) && isShown(two) : isShown(one) || isShown(two);
    return async () => {
      const parts = [...network.keys()].flatMap((key): Manifold[] => {
        const { center } = network.hub(key);
        const ends = network
          .links(key)
          .flatMap(({ to }) => (to > key && shows(key, to) ? [network.hub(to).center] : []));
        const beams = ends.map((end) => {
          const [x, y, z] = subtract(end, center);
          return Manifold.cylinder(distance(end, center), radius, radius, sides).rotate([
            0,
            degrees * Math.atan2(Math.hypot(x, y), z),
            degrees * Math.atan2(y, x),
          ]);
        });
        const ball = isShown(key) && !network.footing(key) ? [Manifold.sphere(radius, sides)] : [];
        return [...ball, ...beams].map((part) => part.translate([...center]));
      });
      const [lining, limit] = meshes.map(
        ({ positions, triangles }) =>
          new Manifold(new Mesh({ numProp: 3, vertProperties: positions, triVerts: triangles })),
      );
      return Manifold.union(parts).add(lining).intersect(limit).getMesh().numTri;
    };
  },
};

const timed = await WORKS[work]();
const started = performance.now();
const triangles = await timed();
const seconds = (performance.now() - started) / 1000;
const megabytes = process.resourceUsage().maxRSS / 1024;
const outcome: Outcome = { triangles, seconds, megabytes, secondsForWalls };
console.log(JSON.stringify(outcome));
