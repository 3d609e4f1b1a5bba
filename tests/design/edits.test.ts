import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  addStub,
  aimStub,
  clearEdits,
  hubCenter,
  moveHub,
  removeStub,
  setHubRadius,
  setMidRadius,
  setProfile,
} from '../../src/design/edits.ts';
import { pairOverride, resetPairs, setFilletRule, setPairBeta } from '../../src/design/fillet-edits.ts';
import { mostOpenDirection } from '../../src/design/open-direction.ts';
import { checkDesign } from '../../src/design/check.ts';
import { parseDesign, serializeDesign } from '../../src/design/parse.ts';
import { dot, normalize } from '../../src/math/vector.ts';
import { Solid } from '../../src/solid/solid.ts';

/** Frozen, so that an edit which is not pure throws. */
function frozen(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

const designOf = (lattice) =>
  frozen(checkDesign({ version: 1, units: 'mm', lattice, fillets: { default: { size: 0.6 } } }));

const GRAPH = designOf({
  kind: 'graph',
  hubs: [
    { id: 'o', center: [0, 0, 0], radius: 1 },
    { id: 'x', center: [10, 0, 0], radius: 1 },
    { id: 'y', center: [0, 10, 0], radius: 1 },
    { id: 'z', center: [0, 0, 10], radius: 1 },
  ],
  beams: [
    { from: 'o', to: 'x' },
    { from: 'y', to: 'o' },
    { from: 'o', to: 'z' },
    { from: 'x', to: 'z' },
  ],
});
const TILING = designOf({
  kind: 'tiled',
  cell: 'cubic',
  cellSize: [10, 10, 10],
  counts: [2, 1, 1],
  radius: 1,
});

/** Through a file, so every edit must also survive saving. */
const changeTiling = (design, change) => ({ ...design, lattice: { ...design.lattice, ...change } });
const build = (design) => new Solid(parseDesign(serializeDesign(design)));
const stubOf = (design, hub, toward) =>
  build(design)
    .hub(hub)
    .stubs.find((stub) => stub.toward === toward);
const near = (point) => point.map((part) => expect.closeTo(part, 9));

describe.each([
  ['a graph', GRAPH, [0, 0, 0]],
  ['a tiling', TILING, [10, 0, 0]],
])('on %s', (_, design, [x, y, z]) => {
  const setUp = () => {
    const solid = build(design);
    const hub = solid.hub(solid.nearestHub([x, y, z]));
    return { solid, hub, up: hub.stubs.find((stub) => stub.direction[2] > 0.9) };
  };

  test('a hub moves, and its radius changes, each keeping the other', () => {
    const { hub } = setUp();
    let next = setHubRadius(moveHub(design, hub, [x + 1, y, z]), hub.id, 1.5);
    next = moveHub(next, build(next).hub(hub.id), [x + 0.3, y - 2, z]);
    expect(build(next).hub(hub.id)).toMatchObject({ center: near([x + 0.3, y - 2, z]), radius: 1.5 });
    expect(hubCenter(next, hub)).toEqual(near([x + 0.3, y - 2, z]));
    expect(build(next).contains([x + 0.3, y - 3.4, z])).toBe(true);
    expect(setHubRadius(moveHub(next, hub, [x, y, z]), hub.id, 1)).toEqual(design);
  });

  test('a stub is aimed and lengthened by its far hub', () => {
    const { hub, up } = setUp();
    const next = aimStub(design, hub.center, { id: up.toward, home: up.farHome }, [0, -0.6, 0.8], 5);
    expect(stubOf(next, hub.id, up.toward).farCenter).toEqual(near([x, y - 3, z + 4]));
  });

  test('every profile can be reached from every other', () => {
    const { solid, hub, up } = setUp();
    const profiles = ['cylinder', 'cone', 'waisted', 'bulged'];
    for (const first of profiles) {
      const once = setProfile(design, hub, up, first);
      for (const second of profiles) {
        const twice = setProfile(once, hub, stubOf(once, hub.id, up.toward), second);
        expect(stubOf(twice, hub.id, up.toward).profile).toBe(second);
        expect(build(twice).beamCount).toBe(solid.beamCount);
      }
    }
  });

  test('a middle radius is the same from both ends', () => {
    const { hub, up } = setUp();
    const next = setMidRadius(setMidRadius(design, hub.id, up.toward, 0.5), up.toward, hub.id, 0.8);
    expect(build(next).raycast([x, y - 5, z + 5], [0, 1, 0]).distance).toBeCloseTo(4.2, 9);
  });

  test('adding a stub and removing it again leaves no trace', () => {
    const { solid, hub, up } = setUp();
    const { design: grown, toward } = addStub(design, hub);
    const stub = stubOf(grown, hub.id, toward);
    expect(stub).toMatchObject({ farValence: 1, profile: 'cylinder' });
    expect(build(grown)).toMatchObject({ hubCount: solid.hubCount + 1, beamCount: solid.beamCount + 1 });
    expect(addStub(grown, build(grown).hub(hub.id)).toward).not.toBe(toward);
    const tuned = setPairBeta(grown, { hub: hub.id, toward: [up.toward, toward] }, 2);
    expect(removeStub(tuned, hub.id, stub)).toEqual(design);
  });

  test('removing a stub keeps a far hub that has others, and drops only the pairs that used it', () => {
    const { solid, hub, up } = setUp();
    const [first, second] = hub.stubs.filter((stub) => stub !== up).map((stub) => stub.toward);
    const beyond = solid.hub(up.toward).stubs.find((stub) => stub.toward !== hub.id).toward;
    const kept = { hub: hub.id, toward: [first, second], beta: 1.1 };
    let next = setMidRadius(design, up.toward, hub.id, 0.8);
    next = setPairBeta(next, kept, kept.beta);
    next = setPairBeta(next, { hub: hub.id, toward: [first, up.toward] }, 1.2);
    next = setPairBeta(next, { hub: up.toward, toward: [hub.id, beyond] }, 1.3);
    next = removeStub(next, hub.id, up);
    expect(next.fillets.pairs).toEqual([kept]);
    expect(build(next)).toMatchObject({ hubCount: solid.hubCount, beamCount: solid.beamCount - 1 });
    expect(build(next).contains([x, y, z + 5])).toBe(false);
  });
});

test('a generated hub goes with its last stub', () => {
  const bcc = changeTiling(TILING, { cell: 'bcc', counts: [1, 1, 1] });
  const solid = build(bcc);
  const hub = solid.hub(solid.nearestHub([5, 5, 5]));
  const [stub] = hub.stubs;
  const next = build(removeStub(setHubRadius(bcc, stub.toward, 2), hub.id, stub));
  expect(next).toMatchObject({ hubCount: 8, beamCount: 7 });
  expect(next.contains(stub.farCenter)).toBe(false);
  expect(next.problems()).toEqual([]);
});

test('clearing the hand edits keeps the β of generated pairs', () => {
  const hub = build(TILING).hub('a@0,0,0');
  const tuned = setPairBeta(TILING, hub.pairs[0], 2);
  const { design, toward } = addStub(setHubRadius(tuned, hub.id, 2), hub);
  expect(clearEdits(setPairBeta(design, { hub: hub.id, toward: [toward, hub.stubs[0].toward] }, 3))).toEqual(
    tuned,
  );
});

test('moving a generated hub writes one short entry, however large the tiling', () => {
  const huge = changeTiling(TILING, { counts: [200, 200, 200] });
  const next = moveHub(huge, { id: 'a@100,0,0', home: [1000, 0, 0] }, [1000.1, 0, 0]);
  expect(next.lattice).toEqual({
    ...huge.lattice,
    edits: { changedHubs: [{ id: 'a@100,0,0', shift: [0.1, 0, 0] }] },
  });
});

test('a pair has one β whichever way round it is named, and keeps it under a new rule', () => {
  const [pair, reversed] = [
    { hub: 'o', toward: ['x', 'y'] },
    { hub: 'o', toward: ['y', 'x'] },
  ];
  const next = setFilletRule(setPairBeta(setPairBeta(GRAPH, pair, 0.9), reversed, null), 'sharp');
  expect(next.fillets).toEqual({ default: 'sharp', pairs: [{ ...reversed, beta: null }] });
  expect(pairOverride(next, pair).beta).toBeNull();
  expect(pairOverride(next, { hub: 'o', toward: ['x', 'z'] })).toBeUndefined();
  expect(resetPairs(next, [pair]).fillets.pairs).toEqual([]);
});

describe('the most open direction', () => {
  test('is up for no stubs, opposite one, and square to two opposite ones', () => {
    expect(mostOpenDirection([])).toEqual([0, 0, 1]);
    expect(mostOpenDirection([[1, 0, 0]])).toEqual(near([-1, 0, 0]));
    expect(
      mostOpenDirection([
        [0, 0, 1],
        [0, 0, -1],
      ])[2],
    ).toBeCloseTo(0, 12);
  });

  test('is at least as open as any of 2,000 spread over the sphere', () => {
    const direction = (z, turn) =>
      normalize([Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z]);
    const samples = Array.from({ length: 2000 }, (_, i) => direction((2 * i + 1) / 2000 - 1, i * 2.39996));
    const stub = fc.tuple(fc.integer({ min: -10, max: 10 }), fc.integer({ min: 0, max: 23 }));
    const property = fc.property(fc.array(stub, { minLength: 1, maxLength: 12 }), (stubs) => {
      const taken = stubs.map(([z, turn]) => direction(z / 10, (turn * Math.PI) / 12));
      const nearness = (candidate) => Math.max(...taken.map((other) => dot(other, candidate)));
      expect(nearness(mostOpenDirection(taken))).toBeLessThanOrEqual(
        Math.min(...samples.map(nearness)) + 1e-8,
      );
    });
    fc.assert(property, { seed: 7, numRuns: 100 });
  });
});
