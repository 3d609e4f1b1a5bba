import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  addHub,
  addStub,
  bendBeams,
  connectHubs,
  removeElements,
  setHubRadii,
  shiftHubs,
  splitBeams,
} from '../../src/design/edits.ts';
import { setPairBeta, setPairBetas } from '../../src/design/fillet-edits.ts';
import { checkDesign } from '../../src/design/check.ts';
import { add, distance } from '../../src/math/vector.ts';
import { Solid } from '../../src/solid/solid.ts';

/** Frozen, so that an edit which is not pure throws. */
function frozen(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

const designOf = (lattice) =>
  frozen(checkDesign({ version: 1, units: 'mm', lattice, fillets: { default: { size: 0.3 } } }));
const build = (design) => new Solid(checkDesign(design));
const farIds = (solid, id) => solid.hub(id).stubs.map((stub) => stub.toward);

const corners = [0, 1, 2, 3, 4, 5, 6, 7];
const CUBE = {
  kind: 'graph',
  hubs: corners.map((i) => ({
    id: `c${i}`,
    center: [1, 2, 4].map((bit) => (i & bit ? 10 : 0)),
    radius: 0.4,
  })),
  beams: corners.flatMap((i) =>
    [1, 2, 4].filter((bit) => !(i & bit)).map((bit) => ({ from: `c${i}`, to: `c${i | bit}` })),
  ),
};
const TILING = { kind: 'tiled', cell: 'cubic', cellSize: [10, 10, 10], counts: [2, 2, 2], radius: 0.4 };
const GRADED = { ...TILING, radiusGrade: { kind: 'axis', axis: 'z', to: 0.8 } };
const FOAM = { kind: 'foam', extent: [20, 20, 20], spacing: 10, seed: 3, radius: 0.1 };

describe.each([
  ['a graph', CUBE],
  ['a tiling', TILING],
  ['a graded tiling', GRADED],
  ['a foam', FOAM],
])('on %s', (_, lattice) => {
  const plain = designOf(lattice);
  const before = build(plain);
  const hub = before.hub(before.nearestHub([10, 10, 10]));
  const [a, b, c] = farIds(before, hub.id);
  const beam = { hub, stub: hub.stubs[0] };
  const pairs = [
    { hub: hub.id, toward: [a, b] },
    { hub: hub.id, toward: [b, c] },
    { hub: a, toward: [farIds(before, a).find((id) => id !== hub.id), hub.id] },
  ];
  const design = frozen(setPairBetas(plain, pairs, 2));

  test('shifts move the named hubs alone, and a shift back leaves no trace', () => {
    const by = [0.1, -0.2, 0.3];
    const moved = shiftHubs(design, [hub.id, a], by);
    const after = build(moved);
    for (const id of [hub.id, a])
      expect(distance(after.hub(id).center, add(before.hub(id).center, by))).toBeLessThan(1e-12);
    expect(after.hub(b).center).toEqual(before.hub(b).center);
    expect(shiftHubs(moved, [hub.id, a], [-0.1, 0.2, -0.3])).toEqual(design);
  });

  test('hubs take a common radius, even the one that a grade starts from', () => {
    const radius = lattice.radius ?? 0.5;
    const after = build(setHubRadii(setHubRadii(design, [a], 0.15), [hub.id, a], radius));
    expect([hub.id, a].map((id) => after.hub(id).radius)).toEqual([radius, radius]);
  });

  test('beams take a common profile', () => {
    const beams = hub.stubs.map((stub) => ({ hub, stub }));
    const profiles = build(bendBeams(design, beams, 'bulged'))
      .hub(hub.id)
      .stubs.map((stub) => stub.profile);
    expect(new Set(profiles)).toEqual(new Set(['bulged']));
  });

  test('a deleted beam takes the pairs at both its ends, and can be put back', () => {
    const cut = removeElements(design, [], [beam]);
    expect(cut.fillets.pairs).toEqual([{ ...pairs[1], beta: 2 }]);
    expect(build(cut).beamCount).toBe(before.beamCount - 1);
    expect(farIds(build(connectHubs(cut, a, hub.id)), hub.id).sort()).toEqual(farIds(before, hub.id).sort());
  });

  test('a deleted hub takes its beams, its free ends and every pair that named it', () => {
    const grown = addStub(design, hub).design;
    const cut = removeElements(grown, [build(grown).hub(hub.id)], []);
    const after = build(cut);
    expect(cut.fillets.pairs).toEqual([]);
    expect([after.hubCount, after.beamCount]).toEqual([
      before.hubCount - 1,
      before.beamCount - hub.stubs.length,
    ]);
    expect(after.problems().filter(({ kind }) => kind === 'dormant-edit')).toEqual([]);
  });

  test('a split hands the pairs at both ends to the new hub', () => {
    const {
      design: halved,
      ids: [id],
    } = splitBeams(design, [beam]);
    const after = build(halved);
    expect(farIds(after, id).sort()).toEqual([hub.id, a].sort());
    expect([after.hubCount, after.beamCount]).toEqual([before.hubCount + 1, before.beamCount + 1]);
    const overridden = (at) =>
      after
        .hub(at)
        .pairs.filter((pair) => pair.overridden)
        .map((pair) => pair.toward.includes(id));
    expect(overridden(hub.id).sort()).toEqual([false, true]);
    expect(overridden(a)).toEqual([true]);
  });

  test('a pair follows both of its stubs when they are split at once', () => {
    const { design: halved, ids } = splitBeams(
      design,
      hub.stubs.map((stub) => ({ hub, stub })),
    );
    expect(farIds(build(halved), hub.id)).toEqual(ids);
    expect(halved.fillets.pairs[0]).toEqual({ hub: hub.id, toward: ids.slice(0, 2), beta: 2 });
  });

  test('a new hub is solid by itself, and can be connected', () => {
    const { design: added, id } = addHub(design, [40, 0, 0], 0.3);
    expect(build(added).contains([40, 0, 0.29])).toBe(true);
    expect(farIds(build(connectHubs(added, id, a)), id)).toEqual([a]);
  });
});

test('a split leaves the surface of any beam where it was', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(
    between(0.5, 1.5),
    between(6, 20),
    fc.option(between(0.7, 1.8), { nil: undefined, freq: 4 }),
    (radius, length, midRadius) => {
      const hubs = [
        { id: 'a', center: [0, 0, 0], radius: 1 },
        { id: 'b', center: [length, 0, 0], radius },
      ];
      const design = designOf({ kind: 'graph', hubs, beams: [{ from: 'a', to: 'b', midRadius }] });
      const whole = build(design);
      const hub = whole.hub('a');
      const halves = build(splitBeams(design, [{ hub, stub: hub.stubs[0] }]).design);
      for (let step = 0; step <= 23; step++) {
        const ray = [
          [(step * length) / 23, 5, 0],
          [0, -1, 0],
        ];
        expect(halves.raycast(...ray).distance).toBeCloseTo(whole.raycast(...ray).distance, 9);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('deleting everything leaves an empty design, to which a hub can be added', () => {
  const design = setPairBeta(designOf(CUBE), { hub: 'c0', toward: ['c1', 'c2'] }, null);
  const solid = build(design);
  const empty = removeElements(
    design,
    CUBE.hubs.map(({ id }) => solid.hub(id)),
    [],
  );
  expect(empty).toEqual(designOf({ kind: 'graph', hubs: [], beams: [] }));
  expect(build(addHub(empty, [0, 0, 0], 1).design).raycast([5, 0, 0], [-1, 0, 0]).distance).toBeCloseTo(
    4,
    12,
  );
});
