import { expect, test } from 'vitest';
import { firstGrade } from '../../app/state/span.ts';
import { fillPart, fillShape, setPart } from '../../app/state/part-edits.ts';
import { STARTER } from '../../app/state/starter.ts';
import { changeLattice, makeFoam, setCell, wrapTiling } from '../../src/design/lattice-edits.ts';
import { checkDesign } from '../../src/design/check.ts';

const PLATE = { kind: 'box', size: [400, 400, 20] } as const;

test.each([0.01, 1, 1000])('the cell suits a plate at scale %d, and the beams stay as slender', (scale) => {
  const { lattice } = fillPart(STARTER, { ...PLATE, size: PLATE.size.map((side) => side * scale) });
  expect(lattice.cellSize[2]).toBeLessThan(20 * scale);
  expect(lattice.cellSize[2]).toBeGreaterThan(5 * scale);
  expect(lattice.radius / lattice.cellSize[2]).toBeCloseTo(0.05);
});

test('the part and the cell size outlast a change of cell, and a foam between', () => {
  const filled = fillPart(STARTER, PLATE);
  const { lattice } = checkDesign(setCell(checkDesign(makeFoam(filled)), 'kelvin'));
  expect(lattice).toMatchObject({ part: PLATE, cellSize: filled.lattice.cellSize });
});

test('a part takes the place of a wrap, and leaves no trace', () => {
  expect(checkDesign(fillShape(wrapTiling(STARTER), 'sphere')).lattice).not.toHaveProperty('wrap');
  expect(setPart(fillShape(STARTER, 'cylinder'), undefined)).toStrictEqual(STARTER);
});

test('a grade from a point starts in the middle of the part', () => {
  const graded = changeLattice(STARTER, { radiusGrade: firstGrade(STARTER.lattice, 'point', 0.25) });
  const { radius, radiusGrade } = fillPart(graded, PLATE).lattice;
  expect(radiusGrade).toMatchObject({ center: [200, 200, 10], to: radius / 2 });
});
