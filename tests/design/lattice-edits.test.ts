import { expect, test } from 'vitest';
import { chooseCell } from '../../app/features/lattice/choose-cell.ts';
import { hubAt, moveCellHub, removeCellHub, addCellHub } from '../../src/design/cell-edits.ts';
import { firstGrade } from '../../app/state/span.ts';
import { CELL_NAMES } from '../../src/design/design.ts';
import {
  changeFoam,
  changeLattice,
  countHandEdits,
  firstGradedRadius,
  makeFoam,
  reviseCell,
  setCell,
  setLatticeRadius,
  wrapTiling,
} from '../../src/design/lattice-edits.ts';
import { checkDesign } from '../../src/design/check.ts';
import { customCellOf } from '../../src/lattice/cells.ts';
import { Solid } from '../../src/solid/solid.ts';

const plain = {
  version: 1,
  units: 'mm',
  lattice: { kind: 'tiled', cell: 'bcc', cellSize: [10, 10, 10], counts: [1, 1, 1], radius: 0.5 },
  fillets: { default: { size: 0.6 }, pairs: [] },
};
const build = (design) => new Solid(checkDesign(design));

const bcc = customCellOf('bcc');
const middle = hubAt(bcc, [0.5, 0.5, 0.5]).id;
const [corner, center] = [
  [0, 0, 0],
  [5, 5, 5],
].map((point) => build(plain).nearestHub(point));
const edited = {
  ...changeLattice(plain, { edits: { changedHubs: [corner, center].map((id) => ({ id, radius: 0.7 })) } }),
  fillets: {
    ...plain.fillets,
    pairs: [{ hub: center, toward: build(plain).hub(center).pairs[0].toward, beta: 2 }],
  },
};

test('no hand edit lands on the hubs of another cell or another foam', () => {
  expect(countHandEdits(edited)).toBe(3);
  expect(setCell(edited, 'octet')).toStrictEqual(changeLattice(plain, { cell: 'octet' }));
  expect(makeFoam(edited)).toStrictEqual(makeFoam(plain));
  const foam = changeLattice(makeFoam(plain), { edits: { removedHubs: ['v3'] } });
  expect(countHandEdits(changeFoam(foam, { seed: 2 }))).toBe(0);
  expect(changeFoam(foam, { seed: foam.lattice.seed })).toBe(foam);
  expect(chooseCell(edited, 'bcc')).toBe(edited);
});

test('hand edits follow a hub that moves in its cell, and go when it goes', () => {
  const own = changeLattice(edited, { cell: bcc });
  const moved = build(reviseCell(own, moveCellHub(bcc, middle, [0.5, 0.5, 0.625])));
  expect(moved.hub(center)).toMatchObject({ center: [5, 5, 6.25], radius: 0.7 });
  const without = reviseCell(own, addCellHub(removeCellHub(bcc, middle), [0.25, 0.5, 0.5]).cell);
  expect(without.lattice.edits).toEqual({ changedHubs: [{ id: corner, radius: 0.7 }] });
  expect(without.fillets.pairs).toEqual([]);
});

test('a new radius keeps the profile', () => {
  expect(setLatticeRadius(changeLattice(plain, { midRadius: 0.35 }), 1).lattice.midRadius).toBe(0.7);
  expect(setLatticeRadius(plain, 1).lattice).toStrictEqual({ ...plain.lattice, radius: 1 });
});

test('the cell size comes back after a cell of other proportions', () => {
  const hex = chooseCell(plain, 'hex-truss');
  expect(hex.lattice.cellSize).not.toEqual([10, 10, 10]);
  for (const size of chooseCell(hex, 'bcc').lattice.cellSize) expect(size).toBeCloseTo(10, 3);
});

test('the first wrap is a ring whose cells keep their width halfway through the wall', () => {
  const { wrap, counts } = wrapTiling(changeLattice(plain, { counts: [3, 3, 3] })).lattice;
  expect(wrap.angle).toBe(360);
  expect((2 * Math.PI * (wrap.innerRadius + 15)) / counts[0]).toBeCloseTo(10, 0);
});

test.each(CELL_NAMES)('%s takes the first grade and the first wrap without a collision', (name) => {
  const design = chooseCell(plain, name);
  const radiusGrade = firstGrade(design.lattice, 'axis', firstGradedRadius(design.lattice));
  for (const next of [design, changeLattice(design, { radiusGrade }), wrapTiling(design)]) {
    expect(
      build(next)
        .problems()
        .filter(({ kind }) => /colliding|overlapping/.test(kind)),
    ).toEqual([]);
  }
});
