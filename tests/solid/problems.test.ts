import { expect, test } from 'vitest';
import { DesignError } from '../../src/design/errors.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { designOf, star, tiled } from '../support/random.ts';
import { references } from '../support/reference.ts';

const elbow = star([
  [8, 0, 0],
  [0, 8, 0],
]);
const kindsOf = (solid) => solid.problems().map(({ kind }) => kind);

test('a fillet that does not fit is reduced and reported, and the design keeps its value', () => {
  const solid = buildSolid(designOf(elbow, { beta: 0.5 }));
  const [pair] = solid.hub('o').pairs;
  expect(pair.askedBeta).toBe(0.5);
  expect(pair.beta).toBeCloseTo(pair.smallestBeta, 12);
  expect(pair.reach[0]).toBeCloseTo(3.96, 9);
  expect(solid.problems()).toMatchObject([
    { kind: 'reduced-fillet', pair: { hub: 'o', toward: ['e0', 'e1'] } },
  ]);
});

test('one that reaches the very middle of its beams is never altered', () => {
  const beta = Math.sqrt(5 / 3) / 2;
  const solid = buildSolid(designOf(elbow, { beta }));
  expect(solid.hub('o').pairs[0]).toMatchObject({ beta, shows: 'fillet' });
  expect(solid.hub('o').pairs[0].reach[0]).toBeCloseTo(4, 9);
  expect(solid.problems()).toEqual([]);
});

test('a size that does not fit is reduced for the whole hub, which stays free of creases', () => {
  expect(new Set(kindsOf(buildSolid(designOf(tiled('octet', [2, 2, 2], 0.9), { size: 1 }))))).toEqual(
    new Set(['reduced-fillet']),
  );
});

test('a pair with no room is left sharp, and the others keep their fillets', () => {
  const lattice = star([
    [10, 0, 0],
    [10, 3, 0],
    [0, 0, 10],
  ]);
  const solid = buildSolid(designOf(lattice, { size: 0.5 }));
  expect(solid.hub('o').pairs.map(({ shows }) => shows)).toEqual(['crease', 'fillet', 'fillet']);
  expect(kindsOf(solid)).toEqual(['reduced-fillet', 'crease']);
});

test.each([
  ['sharp', 'crease'],
  [{ size: 0.45 }, 'fillet'],
])('under %j an octet hub shows a %s for its 24 pairs at 60°, and nothing for the rest', (rule, shows) => {
  const { pairs } = buildSolid(designOf(tiled('octet', [2, 2, 2], 0.7), rule)).hub('a@1,1,1');
  expect(pairs.map((pair) => pair.shows)).toEqual([...Array(24).fill(shows), ...Array(42).fill('nothing')]);
});

test('two cylinders in line have no crease, but two cones that widen do', () => {
  const inLine = (radius) => buildSolid(designOf(star([8, -8].map((x) => ({ center: [x, 0, 0], radius })))));
  expect(kindsOf(inLine(1))).toEqual([]);
  expect(kindsOf(inLine(2))).toEqual(['crease']);
});

test('a sharp pair among fillets is named as a crease', () => {
  const solid = buildSolid(references.find(({ name }) => name === 'pairs-with-crease').design);
  expect(solid.problems().map(({ pair }) => pair.toward)).toContainEqual(['e1', 'e2']);
});

test('beams that cross, hubs that overlap and loose parts are reported where they are', () => {
  const hubs = Object.entries({ a: [-5, 0, 0], b: [5, 0, 0], c: [0, -5, 1], d: [0, 5, 1], e: [6.5, 0, 0] });
  const solid = buildSolid(
    designOf({
      kind: 'graph',
      hubs: hubs.map(([id, center]) => ({ id, center, radius: 1 })),
      beams: ['ab', 'cd'].map(([from, to]) => ({ from, to })),
    }),
  );
  expect(kindsOf(solid).sort()).toEqual(['colliding-beams', 'loose-part', 'loose-part', 'overlapping-hubs']);
  expect(solid.problems().find(({ kind }) => kind === 'colliding-beams').point).toEqual([0, 0, 0.5]);
});

test('a β for a hub outside the counts lies dormant', () => {
  const pairs = [{ hub: 'a@3,0,0', toward: ['a@2,0,0', 'a@3,1,0'], beta: 1 }];
  expect(kindsOf(buildSolid(designOf(tiled('cubic', [2, 1, 1], 1), { size: 0.5 }, pairs)))).toEqual([
    'dormant-edit',
  ]);
  expect(kindsOf(buildSolid(designOf(tiled('cubic', [3, 1, 1], 1), { size: 0.5 }, pairs)))).toEqual([]);
});

test('an edit that leaves no beam is refused by name', () => {
  const edits = { changedHubs: [{ id: 'a@0,0,0', radius: 20 }] };
  const build = () => buildSolid(designOf(tiled('cubic', [1, 1, 1], 1, { edits })));
  expect(build).toThrow(DesignError);
  expect(build).toThrow(/a@0,0,0/);
});

test('an empty lattice is an empty solid', () => {
  const solid = buildSolid(designOf({ kind: 'graph', hubs: [], beams: [] }));
  expect([solid.contains([0, 0, 0]), solid.raycast([0, 0, 9], [0, 0, -1]), solid.problems()]).toEqual([
    false,
    null,
    [],
  ]);
});
