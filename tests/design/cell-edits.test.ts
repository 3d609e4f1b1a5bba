import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dragged } from '../../app/features/lattice/cell-editor/cube-view.ts';
import {
  addCellHub,
  connectCellHubs,
  EMPTY_CELL,
  freePlace,
  hubAt,
  moveCellHub,
  removeCellBeam,
  removeCellHub,
  splitCellBeam,
  withTwins,
} from '../../src/design/cell-edits.ts';
import { CELL_NAMES } from '../../src/design/design.ts';
import { periodicCell } from '../../src/lattice/cell.ts';
import { customCellOf } from '../../src/lattice/cells.ts';
import { FIRST_TURN, project } from '../../app/ui/turn.ts';

const counts = (cell) => [cell.hubs.length, cell.beams.length];
const idAt = (cell, point) => hubAt(cell, point).id;

/** The hubs and beams in one face, as text without the coordinate across it. */
function face(cell, axis, side) {
  const inFace = new Map(
    cell.hubs
      .filter((hub) => hub.center[axis] === side)
      .map((hub) => [hub.id, hub.center.with(axis, 0).join()]),
  );
  const beams = cell.beams.filter(({ from, to }) => inFace.has(from) && inFace.has(to));
  return [
    ...inFace.values(),
    ...beams.map(({ from, to }) => [inFace.get(from), inFace.get(to)].sort().join(' ')),
  ].sort();
}

test('a hub has 1, 2, 4 or 8 places: inside, on a face, on an edge or at a corner', () => {
  const places = [
    [0.5, 0.5, 0.5],
    [0, 0.5, 0.5],
    [0, 1, 0.5],
    [1, 0, 1],
  ];
  expect(places.map((place) => addCellHub(EMPTY_CELL, place).cell.hubs.length)).toEqual([1, 2, 4, 8]);
});

test('a beam along an edge is made, split and removed on all four edges', () => {
  const { cell, id } = addCellHub(EMPTY_CELL, [0, 0, 0]);
  const joined = connectCellHubs(cell, id, idAt(cell, [0, 0, 1]));
  expect(counts(joined)).toEqual([8, 4]);
  expect(counts(splitCellBeam(joined, joined.beams[2]).cell)).toEqual([12, 8]);
  expect(removeCellBeam(joined, joined.beams[3])).toEqual(cell);
  expect(removeCellHub(joined, id)).toEqual(EMPTY_CELL);
});

test('a hub that slides in a face takes its twin along, and cannot land on another', () => {
  const octet = customCellOf('octet');
  const id = idAt(octet, [1, 0.5, 0.5]);
  const moved = moveCellHub(octet, id, [1, 0.25, 0.5]);
  expect(counts(moved)).toEqual([14, 36]);
  expect(idAt(moved, [0, 0.25, 0.5])).toBe(idAt(octet, [0, 0.5, 0.5]));
  expect(moveCellHub(octet, id, [1, 1, 1])).toBeUndefined();
});

test('a hub that visits a face leaves nothing behind', () => {
  const bcc = customCellOf('bcc');
  const id = idAt(bcc, [0.5, 0.5, 0.5]);
  const visiting = moveCellHub(bcc, id, [0.25, 0.5, 1]);
  expect(counts(visiting)).toEqual([10, 12]);
  expect(moveCellHub(visiting, id, [0.5, 0.5, 0.5])).toEqual(bcc);
});

test.each(CELL_NAMES)('adding the twins leaves the tiling of %s as it was', (name) => {
  expect(periodicCell(withTwins(customCellOf(name)))).toEqual(periodicCell(customCellOf(name)));
});

test('opposite faces stay alike through any edits, and nothing is there twice', () => {
  const quarter = fc.integer({ min: 0, max: 4 }).map((quarters) => quarters / 4);
  const step = fc.tuple(fc.nat(6), fc.nat(), fc.nat(), fc.tuple(quarter, quarter, quarter));
  const property = fc.property(
    fc.constantFrom('cubic', 'bcc', 'octet'),
    fc.array(step, { minLength: 6 }),
    (name, steps) => {
      let cell = customCellOf(name);
      for (const [kind, i, j, place] of steps) {
        const [a, b] = [i, j].map((index) => cell.hubs[index % cell.hubs.length]?.id);
        const beam = cell.beams[i % cell.beams.length];
        const edits = [
          () => addCellHub(cell, place).cell,
          () => addCellHub(cell, freePlace(cell)).cell,
          () => a && connectCellHubs(cell, a, b),
          () => a && moveCellHub(cell, a, place),
          () => a && removeCellHub(cell, a),
          () => beam && removeCellBeam(cell, beam),
          () => beam && splitCellBeam(cell, beam).cell,
        ];
        cell = edits[kind]() ?? cell;
        for (const axis of [0, 1, 2]) expect(face(cell, axis, 0)).toEqual(face(cell, axis, 1));
        const ids = new Set(cell.hubs.map((hub) => hub.id));
        expect(ids.size).toBe(cell.hubs.length);
        expect(new Set(cell.hubs.map((hub) => hub.center.join())).size).toBe(ids.size);
        expect(cell.beams.every(({ from, to }) => from !== to && ids.has(from) && ids.has(to))).toBe(true);
        expect(new Set(cell.beams.map(({ from, to }) => [from, to].sort().join())).size).toBe(
          cell.beams.length,
        );
      }
    },
  );
  fc.assert(property, { seed: 7, numRuns: 150 });
});

test('a dragged hub follows the pointer within its face, and snaps', () => {
  const [right, down] = project(FIRST_TURN, [0, 0.27, -0.23]);
  expect(dragged(FIRST_TURN, [1, 0.5, 0.5], right, down, 4)).toEqual([1, 0.75, 0.25]);
  expect(dragged(FIRST_TURN, [1, 0, 0.5], 0, -9, 4)).toEqual([1, 0, 1]);
  expect(dragged(FIRST_TURN, [1, 0, 1], right, down, 4)).toEqual([1, 0, 1]);
});
