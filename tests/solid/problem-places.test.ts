import { expect, test } from 'vitest';
import { listLattice } from '../../src/solid/inspect.ts';
import { cellsIn } from '../../src/lattice/tiling.ts';
import { addScaled, multiply, ORIGIN } from '../../src/math/vector.ts';
import { marksOf, worstFirst } from '../../src/solid/problem-places.ts';
import { findingsOf, mergeFindings } from '../../src/solid/problems.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { designOf, star, tiled } from '../support/random.ts';

const worstOf = (solid, kind) =>
  worstFirst(solid, mergeFindings(findingsOf(solid))).filter((finding) => finding.kind === kind);

/** Each place that has a mark, with every repeat written out. */
function placesOf(solid, kind) {
  const places = marksOf(solid, [...findingsOf(solid)])
    .filter((mark) => mark.kind === kind)
    .flatMap(({ center, more }) =>
      [...cellsIn({ first: ORIGIN, last: more })].map((cell) =>
        addScaled(center, multiply(cell, solid.layers.base.cellSize), 1),
      ),
    );
  return places.map((place) => place.map((x) => Math.round(1000 * x) + 0).join()).sort();
}

test('the deepest collision comes first', () => {
  const heights = { slight: 1.8, deep: 0.2, middling: 1 };
  const rods = Object.entries(heights).flatMap(([name, z], at) => [
    [`${name} 1`, [10 * at + 10, -9, z]],
    [`${name} 2`, [10 * at + 10, 9, z]],
  ]);
  const hubs = [['a', [0, 0, 0]], ['b', [40, 0, 0]], ...rods].map(([id, center]) => ({
    id,
    center,
    radius: 1,
  }));
  const beams = [0, 2, 4, 6].map((at) => ({ from: hubs[at].id, to: hubs[at + 1].id }));
  const found = worstOf(buildSolid(designOf({ kind: 'graph', hubs, beams }, 'sharp')), 'colliding-beams');
  expect(found.map(({ message }) => /"(\w+) 1"/.exec(message)[1])).toEqual(['deep', 'middling', 'slight']);
});

test('the narrowest crease comes first', () => {
  const fan = star(
    [0, 140, 190]
      .map((degrees) => (degrees * Math.PI) / 180)
      .map((a) => [20 * Math.cos(a), 20 * Math.sin(a), 0]),
  );
  const found = worstOf(buildSolid(designOf(fan, 'sharp')), 'crease');
  expect(found.map(({ cause }) => parseInt(cause))).toEqual([50, 140, 170]);
});

/** Two beams that cross off their middles. */
const CROSSED = {
  hubs: [
    [0.1, 0.3, 0.5],
    [0.9, 0.3, 0.5],
    [0.4, 0.1, 0.55],
    [0.4, 0.9, 0.55],
  ].map((center, at) => ({ id: `${at}`, center })),
  beams: [
    { from: '0', to: '1' },
    { from: '2', to: '3' },
  ],
};

test.each([
  ['reduced-fillet', tiled('octet', [3, 2, 4], 0.9), { size: 1 }],
  ['colliding-beams', tiled(CROSSED, [3, 4, 2], 0.5), 'sharp'],
])(
  'a tiling has its marks of %s where the same graph has them, also round an edit',
  (kind, lattice, rule) => {
    const whole = buildSolid(designOf(lattice, rule));
    const removedHubs = [whole.nearestHub([10, 10, 10])];
    const edited = buildSolid(designOf({ ...lattice, edits: { removedHubs } }, rule));
    for (const solid of [whole, edited]) {
      expect(placesOf(solid, kind).length).toBeGreaterThan(20);
      expect(placesOf(solid, kind)).toEqual(placesOf(buildSolid(designOf(listLattice(solid), rule)), kind));
    }
  },
);
