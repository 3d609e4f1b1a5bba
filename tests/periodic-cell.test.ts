/** One cell cut flush, as a solver takes it. With RUNS set, every cell is tried at every density, and all go to Gmsh. */
import { beforeAll, describe, expect, test } from 'vitest';
import { reasonToSkip } from '../scripts/programs.js';
import { CELL_NAMES } from '../src/design/design.ts';
import { write } from '../src/formats/write/step/step.ts';
import { cellProportions } from '../src/lattice/cells.ts';
import { boxVolume } from '../src/math/box.ts';
import { scale } from '../src/math/vector.ts';
import { designForDensity } from '../src/measure/density.ts';
import { measure } from '../src/measure/measure.ts';
import { meshSolid } from '../src/mesh/mesh.ts';
import { buildSolid } from '../src/solid/solid.ts';
import { thinnestRadius } from '../src/solid/thinnest.ts';
import { meshWithGmsh } from './support/gmsh.ts';
import { checkMesh } from './support/mesh-validator.ts';
import { readWithOpenCascade } from './support/opencascade.ts';
import { tiled } from './support/random.ts';
import { walledDesign } from './support/walled.ts';

const isThorough = Boolean(process.env.RUNS);
const cellOf = (cell, radius) =>
  walledDesign(tiled(cell, [1, 1, 1], radius, { trim: 'flush', cellSize: scale(cellProportions(cell), 10) }));

const cases = CELL_NAMES.flatMap((cell) =>
  isThorough
    ? [0.05, 0.1, 0.2, 0.3, 0.4, 0.5].map((density) => [
        `${cell} at ${density}`,
        designForDensity(cellOf(cell, 0.5), density, 'tiling'),
      ])
    : [[cell, cellOf(cell, 0.7)]],
)
  .map(([name, design]) => [name, buildSolid(design)])
  .filter(([, solid]) => !isThorough || solid.contactGraph().contacts.length === 0);

const joined = (chunks) => [...chunks].flatMap((chunk) => [...chunk]);
const stepOf = (solid) => Buffer.concat([...write(solid, {})]);
const volumes = new Map();
const volumeOf = (solid) => volumes.get(solid) ?? volumes.set(solid, measure(solid).volume).get(solid);

/** The triangles in one side of the cell, by their two other coordinates. */
function trianglesInSide({ positions, triangles }, axis, level) {
  const found = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const corners = triangles.slice(at, at + 3).map((vertex) => positions.slice(3 * vertex, 3 * vertex + 3));
    if (corners.every((corner) => corner[axis] === Math.fround(level)))
      found.push(
        corners
          .map((corner) => corner.toSpliced(axis, 1).join())
          .sort()
          .join(' '),
      );
  }
  return found.sort();
}

describe.each(cases)('a flush cell of %s', (_, solid) => {
  test('has the volume that the density of its tiling gives', () => {
    const { volume, tilingDensity, estimated } = measure(solid);
    volumes.set(solid, volume);
    expect(estimated).toBe(false);
    expect(Math.abs(volume / (tilingDensity * boxVolume(solid.bounds)) - 1)).toBeLessThan(1e-7);
  });

  test('has a sound mesh whose opposite sides match, triangle for triangle', async () => {
    const mesh = await meshSolid(solid, { tolerance: thinnestRadius(solid) * (isThorough ? 0.01 : 0.04) });
    const welded = { positions: joined(mesh.vertices()), triangles: joined(mesh.triangles()) };
    expect(checkMesh(welded, { solid, tolerance: mesh.tolerance, samples: 40 }).problems).toEqual([]);
    for (const axis of [0, 1, 2]) {
      const near = trianglesInSide(welded, axis, 0);
      expect(near.length).toBeGreaterThan(0);
      expect(trianglesInSide(welded, axis, solid.bounds.max[axis])).toEqual(near);
    }
  });
});

describe.skipIf(reasonToSkip('OpenCascade'))('OpenCascade', () => {
  let reports;
  beforeAll(async () => {
    reports = await readWithOpenCascade(cases.map(([, solid]) => stepOf(solid)));
  }, 1e6);

  test.each(cases.map((each, index) => [...each, index]))(
    'reads %s as valid, with our volume',
    (_, solid, index) => {
      expect(reports[index]).toMatchObject({ valid: true });
      expect(reports[index].tolerance).toBeLessThanOrEqual(1e-5);
      expect(Math.abs(reports[index].volume / volumeOf(solid) - 1)).toBeLessThan(1e-3);
    },
  );
});

describe.skipIf(reasonToSkip('Gmsh'))('Gmsh', () => {
  test.each(cases.filter(([name]) => isThorough || name === 'bcc'))(
    'fills %s with tetrahedra',
    async (_, solid) => {
      const { errors, volume } = await meshWithGmsh(stepOf(solid), 0.7 * thinnestRadius(solid));
      expect(errors).toEqual([]);
      // Flat facets, nine to a beam's round, lose up to 8% of its section.
      expect(volume / volumeOf(solid)).toBeGreaterThan(0.92);
      expect(volume / volumeOf(solid)).toBeLessThan(1.01);
    },
  );
});
