import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkDesign } from '../../src/design/check.ts';
import { parseDesign } from '../../src/design/parse.ts';
import { readLattice } from '../../src/formats/readers.ts';
import { connectedParts } from '../../src/lattice/components.ts';
import { closestOnSegments } from '../../src/math/segment.ts';
import { distance, lerp } from '../../src/math/vector.ts';
import { mend } from '../../src/measure/mend.ts';
import { countContacts, stagesOf } from '../../src/solid/mend.ts';
import { Solid } from '../../src/solid/solid.ts';
import { designOf, forSeeds, tiled } from '../support/random.ts';

const SAMPLES = new URL('../../../shared/samples/', import.meta.url);
const caseOf = (name) => readFileSync(new URL(`../cases/${name}`, import.meta.url));
const quickly = (design) => mend(design, { quick: true });
/** Without the measures, which take most of the time. */
const lastStage = (solid) => [...stagesOf(solid)].at(-1);

const graph = (centers, beams, radius = 0.5) => ({
  kind: 'graph',
  hubs: Object.entries(centers).map(([id, center]) => ({ id, center, radius })),
  beams: beams.split(' ').map(([from, to]) => ({ from, to })),
});
const filleted = (lattice, pairs = []) => designOf(lattice, { size: 0.5 }, pairs);
const foam = { kind: 'foam', extent: [12, 12, 12], spacing: 5, seed: 3, radius: 0.6 };

const hubsOf = ({ network }) =>
  [...network.keys()].map((key) => ({ ...network.hub(key), valence: network.links(key).length }));
const beamsOf = ({ network }) =>
  [...network.keys()].flatMap((key) =>
    network
      .links(key)
      .filter(({ to }) => to > key)
      .map(({ to, midRadius }) => ({ from: network.hub(key), to: network.hub(to), midRadius })),
  );

/** Points in a box, each joined to a few of the nearest: short beams, sharp angles, near misses and free ends. */
function tangle(random) {
  const hubs = Array.from({ length: Math.floor(random(12, 24)) }, (_, i) => ({
    id: `h${i}`,
    center: [random(0, 20), random(0, 20), random(0, 20)],
    radius: random() < 0.7 ? 0.5 : random(0.45, 0.6),
  }));
  const beams = new Map();
  for (const hub of hubs) {
    const others = hubs.toSorted((a, b) => distance(a.center, hub.center) - distance(b.center, hub.center));
    for (const { id } of others.slice(1, Math.floor(random(2, 6))))
      beams.set([hub.id, id].sort().join(), { from: hub.id, to: id });
  }
  return filleted({ kind: 'graph', hubs, beams: [...beams.values()] });
}

/** Tries every pair of straight beams that share no hub, where they pass each other between their ends. */
function expectNoBeamsToCross(solid) {
  const beams = beamsOf(solid).filter(({ midRadius }) => midRadius === undefined);
  for (const [i, a] of beams.entries()) {
    for (const b of beams.slice(0, i)) {
      if (new Set([a.from.id, a.to.id, b.from.id, b.to.id]).size < 4) continue;
      const at = closestOnSegments(a.from.center, a.to.center, b.from.center, b.to.center);
      if (at.some((t) => t === 0 || t === 1)) continue;
      const [p, q] = [a, b].map(({ from, to }, side) => lerp(from.center, to.center, at[side]));
      const [r, s] = [a, b].map(({ from, to }, side) => from.radius + at[side] * (to.radius - from.radius));
      expect(distance(p, q)).toBeGreaterThan(r + s);
    }
  }
}

test('a tangle keeps its free ends, bounds, radii and parts, and no hub goes farther than is told', () => {
  let [troubled, cured] = [0, 0];
  forSeeds(16, (random) => {
    const given = new Solid(checkDesign(tangle(random)));
    if (countContacts(given) === 0) return;
    const { solid, moves } = lastStage(given);
    checkDesign(solid.design);
    const [hubs, largestMove] = [hubsOf(solid), Math.max(0, ...moves)];
    expect(largestMove).toBeLessThanOrEqual(3 * 0.6 + 1e-9);
    for (const { id, center, radius, valence } of hubsOf(given)) {
      const heir = hubs.find((hub) => hub.id === id);
      const move = Math.min(...(heir ? [heir] : hubs).map((hub) => distance(hub.center, center)));
      expect(move).toBeLessThanOrEqual(valence === 1 ? 1e-9 : largestMove + 1e-9);
      if (heir) expect(heir.radius).toBe(radius);
    }
    for (const side of [-1, 1]) {
      for (const axis of [0, 1, 2]) {
        const reachOf = (all) => Math.max(...all.map(({ center, radius }) => side * center[axis] + radius));
        expect(reachOf(hubs)).toBeCloseTo(reachOf(hubsOf(given)), 6);
      }
    }
    expect(connectedParts(solid.network).length).toBeLessThanOrEqual(connectedParts(given.network).length);
    troubled++;
    if (countContacts(solid) > 0) return;
    cured++;
    expectNoBeamsToCross(solid);
  });
  expect(troubled).toBeGreaterThan(8);
  expect(cured / troubled).toBeGreaterThan(0.7);
});

test('a mend is the same each time, leaves its input alone, and a second one does nothing', () => {
  const design = checkDesign(filleted(foam));
  const text = JSON.stringify(design);
  const { design: mended, before, after } = quickly(design);
  expect(JSON.stringify(design)).toBe(text);
  expect(lastStage(new Solid(design)).solid.design).toEqual(mended);
  expect(before.contacts).toBeGreaterThan(0);
  expect(after).toMatchObject({ contacts: 0, filleted: 1 });
  expect(checkDesign(mended).lattice).toMatchObject(foam);
  expect(quickly(mended).design).toBe(mended);
});

test('hubs in the faces of a foam stay in them', () => {
  const given = new Solid(filleted(foam));
  const { network } = lastStage(given).solid;
  const outer = hubsOf(given).filter(({ center }) => center.some((x) => x === 0 || x === 12));
  const moved = outer
    .map(({ id, center }) => [center, network.hub(network.keyOf(id)).center])
    .filter(([from, to]) => distance(from, to) > 0);
  expect(moved.length).toBeGreaterThan(0);
  for (const [from, to] of moved)
    for (const axis of [0, 1, 2]) if (from[axis] % 12 === 0) expect(to[axis]).toBeCloseTo(from[axis], 9);
});

test('two beams that cross get a hub, and nothing moves', () => {
  const ends = { a: [-9, 0, 0], b: [9, 0, 0], c: [0, -9, 0], d: [0, 9, 0] };
  const { design, largestMove, notes } = quickly(filleted(graph(ends, 'ab cd')));
  expect(design.lattice.hubs.map(({ center }) => center)).toEqual([...Object.values(ends), [0, 0, 0]]);
  expect(design.lattice.beams).toHaveLength(4);
  expect(largestMove).toBe(0);
  expect(notes).toEqual(['1 crossing of beams got a hub (largest move 0 mm).']);
});

test.each([0.2, 0.48, 0.8])(
  'beams that pass %f apart in a flat lattice meet halfway, and that move is told',
  (gap) => {
    const ends = { a: [-9, 0, 0], b: [9, 0, 0], c: [0, -9, gap], d: [0, 9, gap] };
    const { design, largestMove, after } = quickly(filleted(graph(ends, 'ab cd')));
    expect(after.contacts).toBe(0);
    const centers = design.lattice.hubs.map(({ center }) => center);
    expect(centers.slice(0, 4)).toEqual(Object.values(ends));
    expect(distance(centers[4], [0, 0, gap / 2])).toBeLessThan(1e-6);
    expect(largestMove).toBeCloseTo(gap / 2, 6);
  },
);

test('loose parts that touch are joined, not parted', () => {
  const ends = { a: [-9, 0, 0], b: [9, 0, 0], c: [0, -9, 0.8], d: [0, 9, 0.8] };
  const { network } = lastStage(new Solid(filleted(graph(ends, 'ab cd')))).solid;
  expect(connectedParts(network)).toHaveLength(1);
});

test("a pair's own β follows its beam to a crossing, and goes with a beam that collapses", () => {
  const centers = { o: [0, 0, 0], a: [20, 0, 0], b: [0, 20, 0], c: [10, -9, 0], d: [10, 9, 0] };
  const more = { e: [0, 0, 0.1], f: [-9, 0, 9], g: [0, -9, 9] };
  const pairs = [
    { hub: 'o', toward: ['a', 'b'], beta: 1.5 },
    { hub: 'o', toward: ['a', 'e'], beta: 2 },
  ];
  const { design, notes } = quickly(filleted(graph({ ...centers, ...more }, 'oa ob cd oe ef eg'), pairs));
  const crossing = design.lattice.hubs.find(({ center }) => distance(center, [10, 0, 0]) < 0.1);
  expect(checkDesign(design).fillets.pairs).toEqual([{ hub: 'o', toward: [crossing.id, 'b'], beta: 1.5 }]);
  expect(notes).toContain('1 fillet of your own went with its hub or beam.');
});

test('a graph keeps its feet in a body, and the beams that lie buried there', () => {
  const bare = new Solid(filleted(foam));
  const beams = beamsOf(bare).map(({ from, to }) => ({ from: from.id, to: to.id }));
  const hubs = hubsOf(bare).map(({ id, center, radius }) => ({ id, center, radius }));
  const bodies = [{ kind: 'box', size: [20, 20, 5], shift: [-4, -4, -1] }];
  const given = new Solid({ ...filleted({ kind: 'graph', hubs, beams }), bodies });
  const { solid } = lastStage(given);
  const feetOf = ({ network }) =>
    [...network.keys()].filter((key) => network.footing(key)).map((key) => network.hub(key).center);
  expect([countContacts(given) > 0, countContacts(solid)]).toEqual([true, 0]);
  for (const foot of feetOf(given))
    expect(Math.min(...feetOf(solid).map((other) => distance(foot, other)))).toBeLessThanOrEqual(1.8);
  for (const [, , z] of feetOf(solid)) expect(z).toBeCloseTo(4 - 0.6, 6);
  const isBuried = (id) => hubs.find((hub) => hub.id === id).center[2] < 3;
  const buried = beams.filter(({ from, to }) => isBuried(from) && isBuried(to));
  expect(buried.length).toBeGreaterThan(0);
  expect(checkDesign(solid.design).lattice.beams).toEqual(expect.arrayContaining(buried));
});

test("a tiling keeps the user's other edits, also a dormant one", () => {
  const changedHubs = [
    { id: 'a@0,0,0', radius: 0.8 },
    { id: 'a@9,9,9', shift: [1, 0, 0] },
  ];
  const beams = [
    { from: 'a@1,1,1', to: 'a@2,2,1' },
    { from: 'a@2,1,1', to: 'a@1,2,1' },
  ];
  const { solid } = lastStage(
    new Solid(filleted(tiled('cubic', [3, 3, 2], 0.6, { edits: { changedHubs, beams } }))),
  );
  const { edits } = checkDesign(solid.design).lattice;
  expect(countContacts(solid)).toBe(0);
  expect(edits.changedHubs).toEqual(changedHubs);
  expect(edits.hubs.map(({ center }) => center)).toEqual([[15, 15, 10]]);
  expect(edits.beams).toHaveLength(4);
});

test('a stored fill loses the contacts at its cut ends', () => {
  const { before, after } = quickly(parseDesign(caseOf('filled-cylinder.json')));
  expect([before.contacts, after.contacts]).toEqual([8, 0]);
  expect(Math.abs(after.volume / 229 - 1)).toBeLessThan(0.01);
});

describe('is left as it is:', () => {
  test('a clean tiling, however large', () => {
    const design = filleted(tiled('bcc', [200, 200, 200], 0.5));
    expect(quickly(design).design).toBe(design);
  });

  test('a finely divided curve', async () => {
    const { design } = await readLattice(caseOf('curved-strut.csv'), 'curved-strut.csv');
    expect(quickly(design).design).toBe(design);
  });

  test('a contact that only a smaller fillet would end', () => {
    const design = parseDesign(caseOf('pierced-fillet.json'));
    const mending = quickly(design);
    expect(mending.design).toBe(design);
    expect(mending.notes.at(-1)).toMatch(/^1 contact is left, as the hubs there cannot move/);
  });
});

test('a lattice that is too large or too thick is refused', () => {
  expect(() => mend(filleted(tiled('octet', [100, 100, 100], 2.2)))).toThrow(/limit for mending is 100,000/);
  expect(() => mend(parseDesign(caseOf('fat-foam.json')))).toThrow(/is too thick to mend/);
});

test.skipIf(!existsSync(SAMPLES)).each(['samples_pyramid.3mf', 'samples_variable_voronoi.3mf'])(
  '%s is left with no contact, its creases filleted and its volume',
  async (name) => {
    const { design } = await readLattice(readFileSync(new URL(name, SAMPLES)), name);
    const { before, after } = quickly(design);
    expect(after.contacts).toBe(0);
    expect(after.filleted).toBeGreaterThanOrEqual(0.98);
    expect(Math.abs(after.volume / before.volume - 1)).toBeLessThan(0.05);
  },
);
