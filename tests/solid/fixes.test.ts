import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkDesign } from '../../src/design/check.ts';
import { readLattice } from '../../src/formats/readers.ts';
import { addScaled } from '../../src/math/vector.ts';
import { fixesFor } from '../../src/solid/fixes.ts';
import { Solid } from '../../src/solid/solid.ts';
import { designOf, forSeeds, randomDirection, star, tiled } from '../support/random.ts';

const build = (design) => new Solid(checkDesign(design));
const ofKind = (solid, kind) => solid.problems().filter((problem) => problem.kind === kind);
const places = (solid, kind) => ofKind(solid, kind).reduce((sum, { count }) => sum + count, 0);
const withPairs = (design, ...pairs) => ({
  ...design,
  fillets: { ...design.fillets, pairs: pairs.map(([hub, a, b, beta]) => ({ hub, toward: [a, b], beta })) },
});
const graph = (hubs, beams) => ({
  kind: 'graph',
  hubs: Object.entries(hubs).map(([id, center]) => ({ id, center, radius: 1 })),
  beams: beams.split(' ').map(([from, to]) => ({ from, to })),
});

function fixed(design, kind, label) {
  const solid = build(design);
  const fix = fixesFor(solid, ofKind(solid, kind)[0]).find((offered) => offered.label.includes(label));
  return build(fix.apply());
}

const elbow = star([
  [8, 0, 0],
  [0, 8, 0],
]);
const tripod = designOf(
  star([
    [12, 0, 0],
    [0, 12, 0],
    [0, 0, 12],
  ]),
  { beta: 2 },
);
const cross = { a: [-10, 0, 0], b: [10, 0, 0], c: [0, -10, 0.5], d: [0, 10, 0.5] };
const size = { size: 0.4 };
const cubic = tiled('cubic', [2, 2, 2], 0.1);
const waistedCross = graph(cross, 'ab cd');
waistedCross.beams[0].midRadius = 0.8;

test.each([
  ['a reduced pair', designOf(elbow, { beta: 0.5 }), 'reduced-fillet', 'Accept'],
  ['reduced like pairs', designOf(cubic, { beta: 0.3 }), 'reduced-fillet', 'for all like pairs'],
  [
    'a reduced size',
    designOf(
      star([
        [8, 0, 0],
        [6, 6, 0],
      ]),
      { size: 1 },
    ),
    'reduced-fillet',
    'at this hub',
  ],
  [
    'a reduced size everywhere',
    designOf(tiled('octet', [2, 2, 2], 0.9), { size: 1 }),
    'reduced-fillet',
    'Shrink all fillets to size',
  ],
  ['a reduced radius', designOf(elbow, { radius: 3 }), 'reduced-fillet', 'at this hub'],
  [
    'a reduced radius everywhere',
    designOf(elbow, { radius: 3 }),
    'reduced-fillet',
    'Shrink all fillets to radius',
  ],
  [
    'a sharp pair under a radius',
    withPairs(designOf(tripod.lattice, { radius: 0.3 }), ['o', 'e0', 'e1', null]),
    'crease',
    'Smooth',
  ],
  ['a sharp elbow', designOf(elbow, 'sharp'), 'crease', 'Fillet this pair'],
  ['a sharp pair among fillets', withPairs(tripod, ['o', 'e0', 'e1', null]), 'crease', 'Fillet this pair'],
  ['a fillet too large for its neighbours', withPairs(tripod, ['o', 'e0', 'e1', 0.65]), 'crease', 'Smooth'],
  ['a sharp lattice', designOf(cubic, 'sharp'), 'crease', 'Replace every β'],
  ['crossing beams', designOf(graph(cross, 'ab cd'), size), 'colliding-beams', 'Put a hub'],
  ['a waisted beam that crosses another', designOf(waistedCross, size), 'colliding-beams', 'Put a hub'],
  [
    'a beam that ends on another',
    designOf(graph({ ...cross, c: [0, 0.5, 0] }, 'ab cd'), size),
    'colliding-beams',
    'Join them at a hub',
  ],
  [
    'a lone hub on a beam',
    designOf(graph({ a: cross.a, b: cross.b, c: [0, 0.5, 0] }, 'ab'), size),
    'colliding-beams',
    'Join them at a hub',
  ],
  [
    'overlapping hubs',
    designOf(graph({ ...cross, b: [0, 0, 0], c: [0, 0.5, 0] }, 'ab cd'), size),
    'overlapping-hubs',
    'Merge',
  ],
  [
    'a loose part',
    designOf(graph({ ...cross, c: [0, -10, 9], d: [0, 10, 9] }, 'ab cd'), size),
    'loose-part',
    'Delete',
  ],
  [
    'a dormant hub edit',
    designOf({ ...cubic, edits: { changedHubs: [{ id: 'x', radius: 1 }], removedHubs: ['x'] } }, size),
    'dormant-edit',
    'Drop',
  ],
  ['a dormant β', withPairs(designOf(cubic, size), ['x', 'y', 'z', 1]), 'dormant-edit', 'Drop'],
  [
    'many dormant edits',
    withPairs(designOf({ ...cubic, edits: { removedHubs: ['v', 'w'] } }, size), ['x', 'y', 'z', 1]),
    'dormant-edit',
    'Drop all',
  ],
])('the fix for %s leaves no problem', (_, design, kind, label) => {
  expect(fixed(design, kind, label).problems()).toEqual([]);
});

test('accepting a reduced size leaves the surface as it was', () => {
  const design = designOf(tiled('octet', [1, 1, 1], 0.9), { size: 1 });
  const before = build(design);
  const after = fixed(design, 'reduced-fillet', 'at this hub');
  const [id] = ofKind(before, 'reduced-fillet')[0].hubs;
  after
    .hub(id)
    .pairs.forEach(({ beta }, index) => expect(beta).toBeCloseTo(before.hub(id).pairs[index].beta, 9));
  expect(places(after, 'reduced-fillet')).toBe(places(before, 'reduced-fillet') - 1);
  expect(places(after, 'crease')).toBe(0);
});

test('a hub put on a beam keeps the β of the pairs at its ends', () => {
  const design = withPairs(designOf(graph({ ...cross, e: [-10, 0, 10] }, 'ab cd ae'), size), [
    'a',
    'b',
    'e',
    1.1,
  ]);
  expect(fixed(design, 'colliding-beams', 'Put a hub').hub('a').pairs).toMatchObject([{ beta: 1.1 }]);
});

test('in a foam, every fix that is offered takes its problem away from its place', () => {
  const solid = build(
    designOf({ kind: 'foam', extent: [16, 16, 16], spacing: 8, seed: 3, radius: 0.8 }, { size: 0.8 }),
  );
  const sameHubs = (a, b) => a.hubs.toSorted().join() === b.hubs.toSorted().join();
  let tried = 0;
  for (const kind of new Set(solid.problems().map((problem) => problem.kind))) {
    for (const problem of ofKind(solid, kind).slice(0, 3)) {
      for (const { apply, label } of fixesFor(solid, problem).slice(0, 1)) {
        const after = new Solid(checkDesign(apply()), { previous: solid });
        expect(
          ofKind(after, kind).filter((other) => sameHubs(other, problem)),
          label,
        ).toEqual([]);
        tried++;
      }
    }
  }
  expect(tried).toBeGreaterThan(2);
});

const GRAVE_KINDS = ['overlapping-hubs', 'colliding-beams', 'loose-part', 'crease', 'dormant-edit'];
const allPlaces = (solid) => solid.problems().reduce((sum, { count }) => sum + count, 0);

/** Builds every fix of these problems from nothing, and gives their labels. */
function expectNoneWorse(solid, problems) {
  return problems.flatMap((problem) =>
    fixesFor(solid, problem).map(({ label, apply }) => {
      const after = build(apply());
      expect(places(after, problem.kind), label).toBeLessThan(places(solid, problem.kind));
      expect(allPlaces(after), label).toBeLessThanOrEqual(allPlaces(solid));
      for (const kind of GRAVE_KINDS)
        expect(places(after, kind), `${label}: ${kind}`).toBeLessThanOrEqual(places(solid, kind));
      return label;
    }),
  );
}

/** A cube of beams with two diagonals, shaken until some are short and some collide. */
function shakenFrame(random) {
  const corners = [...'abcdefgh'].map((id, bits) => [
    id,
    addScaled(
      [0, 1, 2].map((axis) => 8 * ((bits >> axis) & 1)),
      randomDirection(random),
      random(0, 5),
    ),
  ]);
  return graph(Object.fromEntries(corners), 'ab cd ef gh ac bd eg fh ae bf cg dh ah bg');
}

test('no fix that is offered makes anything worse, under any rule', () => {
  const labels = [];
  forSeeds(3, (random) => {
    const lattice = shakenFrame(random);
    for (const rule of [{ size: random(0.3, 1) }, { radius: random(0.1, 0.6) }, { beta: random(0.6, 2) }]) {
      const solid = build(designOf(lattice, rule));
      const kinds = new Set(solid.problems().map(({ kind }) => kind));
      labels.push(
        ...expectNoneWorse(
          solid,
          [...kinds].flatMap((kind) => ofKind(solid, kind).slice(0, 3)),
        ),
      );
    }
  });
  expect(new Set(labels.map((label) => label.split(' ')[0])).size).toBeGreaterThan(2);
});

test('smaller fillets are not offered where they would uncover creases', () => {
  // Large fillets round a pair that has no room cover the creases beside it.
  const crowded = star([
    [-7, 3, 6],
    [-6, 2, 8],
    [-4, -7, -3],
    [7, -2, -8],
  ]);
  const narrow = graph({ p: [50, 0, 0], q: [56, 0, 0], r: [54.2, 3.8, 0] }, 'pq pr');
  const lattice = {
    kind: 'graph',
    hubs: [...crowded.hubs, ...narrow.hubs],
    beams: [...crowded.beams, ...narrow.beams],
  };
  const solid = build(designOf(lattice, { size: 0.28 }));
  const { size } = solid.joints.at(solid.network.keyOf('p'));
  expect(size / 0.28).toBeGreaterThan(0.25);
  expect(places(build(designOf(lattice, { size })), 'crease')).toBeGreaterThan(places(solid, 'crease'));
  const problem = ofKind(solid, 'reduced-fillet').find(({ hubs }) => hubs[0] === 'p');
  expect(fixesFor(solid, problem).map(({ label }) => label)).toEqual(['Accept at this hub']);
});

test('one cramped hub is no reason to take the fillets from all the others', () => {
  const solid = build(
    designOf(
      star([
        [6, 0, 0],
        [4.6, 3.7, 0],
      ]),
      { size: 1 },
    ),
  );
  const [problem] = solid.problems();
  expect(solid.joints.at(0).size).toBeLessThan(0.1);
  expect(fixesFor(solid, problem).map(({ label }) => label)).toEqual(['Accept at this hub']);
});

test('in a sharp lattice, beams that cross can still be given a hub', () => {
  const after = fixed(designOf(graph(cross, 'ab cd'), 'sharp'), 'colliding-beams', 'Put a hub');
  expect(new Set(after.problems().map(({ kind }) => kind))).toEqual(new Set(['crease']));
});

/** A public file that is not ours to ship, so it may be absent. */
const VORONOI = new URL('../../../shared/samples/samples_variable_voronoi.3mf', import.meta.url);

test.skipIf(!existsSync(VORONOI))('no fix makes a real Voronoi lattice worse', async () => {
  const solid = build((await readLattice(readFileSync(VORONOI), 'voronoi.3mf')).design);
  const reduced = ofKind(solid, 'reduced-fillet');
  const problems = [
    reduced[0],
    ...reduced.filter(({ pair }) => !pair).slice(0, 2),
    ofKind(solid, 'overlapping-hubs')[0],
  ];
  expect(expectNoneWorse(solid, problems).length).toBeGreaterThanOrEqual(problems.length);
});
