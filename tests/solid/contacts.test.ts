import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hubBoundary } from '../../src/brep/hub-boundary.ts';
import { readLattice } from '../../src/formats/readers.ts';
import { writerFor } from '../../src/formats/writers.ts';
import { connectedParts, looseParts } from '../../src/lattice/components.ts';
import { EditedNetwork } from '../../src/lattice/edited.ts';
import { generateNetwork } from '../../src/lattice/generate.ts';
import { add, addScaled, scale } from '../../src/math/vector.ts';
import { measure } from '../../src/measure/measure.ts';
import { estimateMesh, meshSolid } from '../../src/mesh/mesh.ts';
import { MOST_CONTACTS } from '../../src/solid/contact-search.ts';
import { fixesFor } from '../../src/solid/fixes.ts';
import { listLattice } from '../../src/solid/inspect.ts';
import { countProblems } from '../../src/solid/problem-counts.ts';
import { Solid } from '../../src/solid/solid.ts';
import { bruteForce } from '../support/brute-force.ts';
import { checkMesh } from '../support/mesh-validator.ts';
import { designOf, forSeeds, randomDirection, randomStar, star, tiled } from '../support/random.ts';

const solidOf = (...design) => new Solid(designOf(...design));
const open = async (name) =>
  new Solid((await readLattice(readFileSync(new URL(`../cases/${name}`, import.meta.url)), name)).design);
const contactsOf = (solid, margin) => solid.contactGraph(margin).contacts;
const stepOf = (solid) => writerFor('.step').estimate(solid);

async function meshReport(solid, tolerance) {
  const positions = [...(await meshSolid(solid, { tolerance })).facets()].flatMap((chunk) => [...chunk]);
  return checkMesh({ positions });
}

/** A graph with other ids, scaled and then moved. */
const moved = ({ hubs, beams }, offset, factor = 1) => ({
  kind: 'graph',
  hubs: hubs.map(({ id, center, radius }) => ({
    id: `${id}'`,
    center: addScaled(offset, center, factor),
    radius: factor * radius,
  })),
  beams: beams.map(({ from, to, midRadius }) => ({
    from: `${from}'`,
    to: `${to}'`,
    midRadius: midRadius && factor * midRadius,
  })),
});
const together = (a, b) => ({ kind: 'graph', hubs: [...a.hubs, ...b.hubs], beams: [...a.beams, ...b.beams] });

describe.each(['pierced-fillet.json', 'touched-fillet.json'])('%s', { timeout: 60_000 }, (name) => {
  test('has one contact, for the problems, STEP, the boundary and the measures alike', async () => {
    const solid = await open(name);
    const contact = { hubs: ['o', 'p', 'q'], message: 'A fillet of hub "o" runs into the beam "p"–"q".' };
    expect(solid.problems()).toMatchObject([{ kind: 'colliding-beams', count: 1, ...contact }]);
    await expect(stepOf(solid)).rejects.toMatchObject({ count: 1, places: [contact] });
    expect(() => hubBoundary(solid, 'o')).toThrow(/runs into/);
    expect(measure(solid, { quick: true }).estimated).toBe(true);
  });

  test('has a sound mesh', async () => {
    expect((await meshReport(await open(name), 0.03)).problems).toEqual([]);
  });

  test('is mended by smaller fillets', async () => {
    const solid = await open(name);
    const [fix] = fixesFor(solid, solid.problems()[0]);
    expect(fix.label).toBe('Shrink the fillets of this hub');
    const mended = new Solid(fix.apply());
    expect(mended.problems()).toEqual([]);
    expect((await stepOf(mended)).bytes).toBeGreaterThan(0);
  });
});

test('a finely divided curve is one smooth tube', { timeout: 60_000 }, async () => {
  const solid = await open('curved-strut.csv');
  expect(solid.problems()).toEqual([]);
  expect(measure(solid)).toMatchObject({ estimated: false, volume: expect.closeTo(12.86, 2) });
  expect((await stepOf(solid)).bytes).toBeGreaterThan(0);
  expect(await meshReport(solid, 0.01)).toMatchObject({ problems: [], eulerCharacteristic: 2 });
});

test(
  'a foam in which everything touches lists no more than the limit, and says so',
  { timeout: 120_000 },
  async () => {
    const solid = await open('fat-foam.json');
    const contacts = contactsOf(solid);
    expect(contacts[0].message).toMatch(/50,000 places or more/);
    expect(contacts.length).toBeLessThanOrEqual(1 + MOST_CONTACTS + solid.hubCount);
    expect([...solid.network.keys()].every((key) => solid.contactGraph().hasContact(key))).toBe(true);
  },
);

const elbow = star([
  [30, 0, 0],
  [0, 30, 0],
]);

test('a ball that lies wholly inside a fillet is in contact with it', () => {
  const lattice = together(elbow, moved(star([]), [1.4, 1.4, 0], 0.05));
  expect(contactsOf(solidOf(lattice, { beta: 0.54 }))).toMatchObject([{ hubs: ['o', "o'"] }]);
  expect(contactsOf(solidOf(lattice))).toEqual([]);
});

test('a near miss of a fillet is a contact for a coarser mesh alone', () => {
  // The fillet of β 1 crosses the diagonal at x = y = √(4/3).
  const ball = moved(star([]), scale([1, 1, 0], Math.sqrt(4 / 3) + 0.21 * Math.SQRT1_2), 0.2);
  const solid = solidOf(together(elbow, ball), { beta: 1 });
  expect(contactsOf(solid)).toEqual([]);
  expect([0.002, 0.02].map((tolerance) => estimateMesh(solid, tolerance).exact)).toEqual([true, false]);
});

test(
  'one body that slides toward another is in contact just when brute force finds it so',
  { timeout: 120_000 },
  () => {
    const met = new Set();
    forSeeds(60, (random) => {
      const rule = random() < 0.5 ? { size: random(0.5, 1) } : { beta: random(0.55, 0.9) };
      const body = (valence) => randomStar(random, valence, { spacing: 1.2 });
      const fixed = body(Math.floor(random(2, 4)));
      const [other, size] = [body(Math.floor(random(0, 4))), 10 ** random(-1.3, 0)];
      const between = add(fixed.hubs[1].center, fixed.hubs[2].center);
      const way = addScaled(randomDirection(random), between, random(0, 0.4));
      const at = (t) => moved(other, scale(way, t), size);
      const crossing = (t) =>
        contactsOf(solidOf(together(fixed, at(t)), rule)).filter(
          ({ hubs }) => new Set(hubs.map((id) => id.endsWith("'"))).size === 2,
        );
      let [near, far] = [0, 64];
      while (far - near > 1e-4) {
        if (crossing((near + far) / 2).length > 0) near = (near + far) / 2;
        else far = (near + far) / 2;
      }
      const one = bruteForce(solidOf(fixed, rule));
      const around = (point, radius) =>
        Array.from({ length: 150 }, () => addScaled(point, randomDirection(random), radius * random()));

      // Where a contact is named, both bodies are.
      const [{ point, message }] = crossing(near);
      met.add(message.replace(/ ".*?"(–".*?")?|,.*/g, ''));
      for (const judge of [one, bruteForce(solidOf(at(near), rule))])
        expect(around(point, 1e-4).some(judge.contains)).toBe(true);

      // A hair farther out they have no point in common: neither there, nor just under either surface.
      const two = bruteForce(solidOf(at(far), rule));
      const skin = (judge, center, radius) =>
        around(center, 3 * radius).flatMap((target) => {
          const direction = randomDirection(random);
          const origin = addScaled(target, direction, -40 * radius);
          const distance = judge.distance(origin, direction);
          return distance < Infinity ? [addScaled(origin, direction, distance + 1e-6)] : [];
        });
      const points = [
        ...[1e-3, 0.03, 1].flatMap((radius) => around(point, radius)),
        ...skin(one, [0, 0, 0], 1),
        ...skin(two, scale(way, far), size),
      ];
      expect(points.filter((each) => one.contains(each) && two.contains(each))).toEqual([]);
    });
    expect([...met]).toEqual(
      expect.arrayContaining([
        'A fillet of hub runs into the beam.',
        'A fillet of hub runs into the hub.',
        'The beam runs into the beam',
        'The hub runs into the beam',
      ]),
    );
  },
);

test('a tiling has the contacts of the same lattice listed hub by hub', { timeout: 60_000 }, () => {
  let withContacts = 0;
  forSeeds(12, (random) => {
    const point = () => [0, 1, 2].map(() => Number(random(0.05, 0.95).toFixed(3)));
    const cell = {
      hubs: [...'abcde'].map((id) => ({ id, center: point() })),
      beams: ['ab', 'ac', 'de'].map(([from, to]) => ({ from, to })),
    };
    const edits = random() < 0.5 ? { changedHubs: [{ id: 'a@1,1,0', shift: [3, 2, 1] }] } : undefined;
    const tiling = solidOf(tiled(cell, [4, 3, 2], random(0.6, 1.3), { edits }), { size: 1 });
    const listed = solidOf(listLattice(tiling), { size: 1 });
    for (const margin of [0, 0.3]) {
      const count = countProblems(contactsOf(tiling, margin));
      expect(count).toBe(countProblems(contactsOf(listed, margin)));
      if (count > 0) withContacts++;
    }
  });
  expect(withContacts).toBeGreaterThan(8);
});

test('a beam added through one cell of a tiling is measured as in the listed lattice', () => {
  const hubs = [-3, 3].map((z, i) => ({ id: `p${i}`, center: [21.3, 21.3, 20 + z], radius: 0.6 }));
  const edits = { hubs, beams: [{ from: 'p0', to: 'p1' }] };
  const tiling = solidOf(tiled('cubic', [4, 4, 4], 1, { edits }), { size: 1 });
  const [ours, listed] = [tiling, solidOf(listLattice(tiling), { size: 1 })].map((solid) =>
    measure(solid, { quick: true }),
  );
  expect(ours.estimated).toBe(true);
  expect(Math.abs(ours.volume - listed.volume)).toBeLessThan(
    5 * Math.hypot(ours.volumeError, listed.volumeError),
  );
});

describe('loose parts of a large edited tiling', () => {
  const networkOf = (counts, edits) =>
    new EditedNetwork(generateNetwork(designOf(tiled('cubic', counts, 1))), edits);

  test('are found among eight million cells', () => {
    const removedBeams = ['1,0,0', '0,1,0', '0,0,1'].map((cell) => ['a@0,0,0', `a@${cell}`]);
    const hubs = ['p', 'q'].map((id, i) => ({ id, center: [-20, 9 * i, 0], radius: 1 }));
    const edits = { removedBeams, removedHubs: ['a@100,100,100'], hubs, beams: [{ from: 'p', to: 'q' }] };
    const loose = solidOf(tiled('cubic', [200, 200, 200], 1, { edits }), { size: 0.3 })
      .problems()
      .filter(({ kind }) => kind === 'loose-part');
    expect(loose.map((problem) => problem.hubs)).toEqual([['p', 'q'], ['a@0,0,0']]);
  });

  test('are those that a walk over all hubs finds', { timeout: 60_000 }, () => {
    forSeeds(3, (random) => {
      const slice = (x) => [0, 1].flatMap((y) => Array.from({ length: 2 }, (_, z) => `a@${x},${y},${z}`));
      const cuts = [40, 43, 90, 95, 24_990].map((x) => x + Math.floor(random(0, 2)));
      const removedHubs = cuts.flatMap(slice).filter(() => random() < 0.95);
      const network = networkOf([25_001, 1, 1], { removedHubs });
      const sorted = (parts) => parts.map((ids) => ids.toSorted().join()).sort();
      const expected = connectedParts(network)
        .slice(1)
        .map((part) => part.map((key) => network.hub(key).id));
      expect(expected.length).toBeGreaterThan(1);
      expect(sorted(looseParts(network, () => false).map((part) => part.map(({ id }) => id)))).toEqual(
        sorted(expected),
      );
    });
  });
});
