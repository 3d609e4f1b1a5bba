import { describe, expect, test } from 'vitest';
import { reasonToSkip } from '../../scripts/programs.js';
import { SIDES } from '../../src/design/design.ts';
import { write } from '../../src/formats/write/step/step.ts';
import { measure } from '../../src/measure/measure.ts';
import { framedPieces } from '../../src/mesh/framed/framed.ts';
import { HubShells } from '../../src/mesh/hub-shells.ts';
import { estimateMesh, meshSolid } from '../../src/mesh/mesh.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { thinnestRadius } from '../../src/solid/thinnest.ts';
import { checkMesh } from '../support/mesh-validator.ts';
import { readWithOpenCascade } from '../support/opencascade.ts';
import { randomSource, tiled } from '../support/random.ts';
import { CURVED, FRAMED, plates, walledDesign } from '../support/walled.ts';

/** Plates, skins and cuts on any side of a stretched cell, or of a box in which the lattice lies anyhow. */
function randomFrame(seed) {
  const random = randomSource(seed);
  const radius = random(0.3, 0.8);
  const some = (share) => SIDES.filter(() => random() < share);
  const three = (low, high) => [0, 1, 2].map(() => random(low, high));
  const lattice = tiled(['bcc', 'cubic', 'diamond', 'fcc', 'kelvin', 'bccz'][seed % 6], [1, 1, 1], radius, {
    cellSize: three(8, 12),
    trim: 'flush',
    plates: plates(random(0.3, 3), some(0.25)),
    midRadius: random() < 0.3 ? radius * random(0.7, 1.15) : undefined,
    skin: random() < 0.2 ? { thickness: random(0.4, 1.5), open: some(0.4) } : undefined,
    ...(random() < 0.5 && {
      part: { kind: 'box', size: three(12, 16) },
      turn: three(0, 90),
      shift: three(0, 3),
    }),
  });
  return walledDesign(lattice, {}, { default: random() < 0.2 ? 'sharp' : { size: random(0.1, 0.7) } });
}

const solids = [
  ...Object.entries(FRAMED),
  ['sealed box', walledDesign(tiled('cubic', [2, 2, 2], 0.7, { skin: { thickness: 1.5 } }))],
  ['waisted cell', walledDesign(tiled('fcc', [1, 1, 1], 0.5, { trim: 'flush', midRadius: 0.4 }))],
  [
    'cut at the middle of its beams',
    walledDesign(
      tiled('cubic', [1, 1, 1], 1, {
        trim: 'flush',
        part: { kind: 'box', size: [10, 10, 10] },
        shift: [5, 5, 5],
      }),
    ),
  ],
  ...Array.from({ length: 3 * Number(process.env.RUNS ?? 1) }, (_, seed) => [
    `random frame ${seed}`,
    randomFrame(seed),
  ]),
]
  .map(([name, design]) => [name, buildSolid(design)])
  .filter(([name, solid]) => !name.startsWith('random') || solid.contactGraph().contacts.length === 0);

const joined = (chunks) => [...chunks].flatMap((chunk) => [...chunk]);
const measures = new Map();
const measuresOf = (solid) =>
  measures.get(solid) ?? measures.set(solid, measure(solid, { thorough: true })).get(solid);

test.each(solids)('%s is meshed with no boolean, and agrees with its measures', async (_, solid) => {
  const tolerance = 0.02 * thinnestRadius(solid);
  expect(framedPieces(solid, solid.walls.frame, new HubShells(tolerance), () => undefined)).toBeDefined();
  const mesh = await meshSolid(solid, { tolerance });
  const welded = { positions: joined(mesh.vertices()), triangles: joined(mesh.triangles()) };
  const report = checkMesh(welded, { solid, tolerance, samples: 100 });
  expect(report).toMatchObject({
    problems: [],
    vertexCount: mesh.vertexCount,
    triangleCount: mesh.triangleCount,
  });
  const { volume, area } = measuresOf(solid);
  expect(Math.abs(report.volume - volume)).toBeLessThan(tolerance * area);
  expect(report.area / area).toBeCloseTo(1, 1.7);
  const shaded = joined(mesh.shaded.vertices());
  const corners = joined(mesh.shaded.triangles()).flatMap((vertex) =>
    shaded.slice(6 * vertex, 6 * vertex + 3),
  );
  expect(
    corners.every((x, at) => x === welded.positions[3 * welded.triangles[Math.floor(at / 3)] + (at % 3)]),
  ).toBe(true);
});

describe('STEP', () => {
  test.skipIf(reasonToSkip('OpenCascade'))(
    'of a frame is valid, and has our volume',
    { timeout: 1e6 },
    async () => {
      const files = solids.map(([, solid]) => Buffer.concat([...write(solid, {})]));
      (await readWithOpenCascade(files, 1e-6)).forEach(
        ({ valid, tolerance, volume, solids: count, shells }, i) => {
          const [name, solid] = solids[i];
          expect(valid, name).toBe(true);
          expect(tolerance, name).toBeLessThanOrEqual(1e-5);
          expect(Math.abs(volume / measuresOf(solid).volume - 1), name).toBeLessThan(1e-4);
          if (!name.startsWith('random'))
            expect([count, shells], name).toEqual([1, name === 'sealed box' ? 2 : 1]);
        },
      );
    },
  );

  test.each([
    ['flush mesh', 'this design is cut to a mesh. Export a mesh instead'],
    ['skinned arc', 'is cut to a ring'],
    ['posts on a body', 'has a body'],
  ])('refuses %s, and says why', (name, reason) => {
    expect(() => [...write(buildSolid(CURVED[name]), {})]).toThrow(reason);
  });
});

test.each([
  ['a coupon', FRAMED.coupon],
  [
    'a body alone',
    walledDesign({ kind: 'graph', hubs: [], beams: [] }, { bodies: [{ kind: 'sphere', radius: 3 }] }),
  ],
])('the triangles of %s are foreseen within 30%', async (_, design) => {
  const solid = buildSolid(design);
  const { triangleCount } = await meshSolid(solid, { tolerance: 0.02 });
  expect(Math.abs(estimateMesh(solid, 0.02).triangleCount / triangleCount - 1)).toBeLessThan(0.3);
});
