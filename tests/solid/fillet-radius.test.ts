/** The rule that names a radius, against closed forms and against curvature measured on the brute-force solid. */
import { expect, test } from 'vitest';
import { measure } from '../../src/measure/measure.ts';
import { checkDesign } from '../../src/design/check.ts';
import { tightestBlend } from '../../src/hub/concavity.ts';
import { findFaces } from '../../src/hub/faces.ts';
import { cannotCrease } from '../../src/hub/survey.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  normalize,
  perpendicular,
  scale,
  subtract,
} from '../../src/math/vector.ts';
import { hubGroups } from '../../src/solid/hub-groups.ts';
import { Solid } from '../../src/solid/solid.ts';
import { bruteForce } from '../support/brute-force.ts';
import {
  designOf,
  forSeeds,
  randomDirection,
  randomSource,
  randomStar,
  star,
  tiled,
} from '../support/random.ts';

const build = (lattice, radius, pairs) => new Solid(checkDesign(designOf(lattice, { radius }, pairs)));
const elbow = (degrees, length = 40) =>
  star([
    [length, 0, 0],
    scale([Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180), 0], length),
  ]);
const couplingOf = ({ beta }) => (4 * beta ** 2 - 1) / (4 * beta ** 2 + 1);
const tripod = star([
  [20, 0, 0],
  [0, 20, 0],
  [0, 0, 20],
]);

test.each([0.001, 0.09, 0.41, 0.84, 1.5])(
  'a right-angled elbow gets a radius of %f by the closed form',
  (radius) => {
    const solid = build(elbow(90), radius);
    const m = couplingOf(solid.hub('o').pairs[0]);
    expect((1 - m) / Math.sqrt(m * (1 + m)) / radius).toBeCloseTo(1, 6);
    expect(solid.problems()).toEqual([]);
  },
);

/**
 * The smallest concave radius of the hub at the origin, from nothing but where rays leave the brute-force solid.
 * Second differences give the curvature at a point, and random steps climb to where it is greatest.
 */
function sampledRadius(solid, random) {
  const hubAlone = {
    network: { keys: () => [0], hub: (key) => solid.network.hub(key) },
    joints: solid.joints,
  };
  const { distance, contains } = bruteForce(hubAlone);
  const FAR = 4;
  const STEP = 2e-4;
  const depth = (point, normal) => distance(addScaled(point, normal, 0.01), scale(normal, -1)) - 0.01;
  const pointAt = (direction) =>
    scale(direction, FAR - distance(scale(direction, FAR), scale(direction, -1)));
  function concavity(direction) {
    if (contains(scale(direction, FAR))) return 0;
    const point = pointAt(direction);
    const [e, f] = [perpendicular(direction), cross(direction, perpendicular(direction))];
    const across = (t) =>
      addScaled(
        pointAt(normalize(addScaled(direction, t, 1e-5))),
        pointAt(normalize(addScaled(direction, t, -1e-5))),
        -1,
      );
    const normal = normalize(cross(across(e), across(f)));
    if (!(dot(normal, direction) > 0)) return 0;
    const [u, v] = [perpendicular(normal), cross(normal, perpendicular(normal))];
    const bend = (t) =>
      -(
        depth(addScaled(point, t, STEP), normal) +
        depth(addScaled(point, t, -STEP), normal) -
        2 * depth(point, normal)
      ) /
      STEP ** 2;
    const [uu, vv] = [bend(u), bend(v)];
    return (uu + vv) / 2 + Math.hypot((uu - vv) / 2, bend(normalize(add(u, v))) - (uu + vv) / 2);
  }
  const sample = (direction) => ({ direction, value: concavity(direction) });
  function climb(leader, spread) {
    for (; spread > 0.0005; spread *= 0.95) {
      const next = sample(normalize(addScaled(leader.direction, randomDirection(random), spread)));
      if (next.value > leader.value) leader = next;
    }
    return leader;
  }
  const directions = solid.hub('o').stubs.map(({ direction }) => direction);
  // Between each two stubs, and where three are equally far: a corner can be very small.
  const starts = directions.flatMap((a, i) =>
    directions.slice(0, i).flatMap((b, j) => [
      add(a, b),
      ...directions.slice(0, j).map((c) => {
        const normal = cross(subtract(b, a), subtract(c, a));
        return scale(normal, dot(normal, a));
      }),
    ]),
  );
  const [first, second] = starts
    .map((start) => climb(sample(normalize(start)), 0.2))
    .sort((a, b) => b.value - a.value);
  return 1 / Math.max(...[first, second].map((leader) => climb(climb(leader, 0.1), 0.03).value));
}

test('the radius is that of the tightest place on the surface, for beams of every profile', () => {
  forSeeds(2, (random) => {
    const radius = random(0.15, 0.35);
    const solid = build(randomStar(random, 4, { spacing: 0.9, lengths: [14, 20] }), radius);
    expect(solid.problems()).toEqual([]);
    expect(sampledRadius(solid, random) / radius).toBeCloseTo(1, 4);
  });
});

test('where a corner is tighter than every fillet, it is the corner that gets the radius', () => {
  const solid = build(
    star([
      [8, 8, -4],
      [-1, -5, 14],
      [0, -13, -3],
    ]),
    1,
  );
  expect(sampledRadius(solid, randomSource(1))).toBeCloseTo(1, 3);
  const { smallestFilletRadius, smallestBlendRadius } = measure(solid, { quick: true });
  expect(smallestBlendRadius).toBeCloseTo(1, 6);
  expect(smallestFilletRadius).toBeGreaterThan(1.01);
});

test.each([
  ['an octet tiling', tiled('octet', [3, 3, 3], 0.6)],
  [
    'a graded, waisted Kelvin',
    tiled('kelvin', [2, 1, 1], 0.5, { midRadius: 0.4, radiusGrade: { kind: 'axis', axis: 'x', to: 0.3 } }),
  ],
  ['a wrapped cubic', tiled('cubic', [8, 1, 1], 0.8, { wrap: { innerRadius: 10, angle: 360 } })],
])('every hub of %s is smooth and has the radius', (_, lattice) => {
  const solid = build(lattice, 0.2);
  expect(solid.problems()).toEqual([]);
  for (const { placement } of hubGroups(solid)) {
    expect(cannotCrease(placement.shape)).toBe(true);
    expect(tightestBlend(findFaces(placement.shape)).radius).toBeCloseTo(0.2, 6);
  }
});

test('congruent hubs still share a shape', () => {
  const lattice = tiled('octet', [12, 1, 2], 0.5, { wrap: { innerRadius: 15, angle: 360 } });
  const shapes = ({ network, layers }) =>
    new Set(hubGroups({ network, layers }).map(({ placement }) => placement.shape)).size;
  expect(shapes(build(lattice, 0.1))).toBe(shapes(new Solid(designOf(lattice, { size: 0.2 }))));
});

test('a radius that does not fit is reduced to the largest that does, and reported', () => {
  const solid = build(elbow(90, 5), 2);
  // The fillet reaches r / m, which is 99% of half the beam.
  const m = 1 / (0.99 * 2.5);
  const reached = (1 - m) / Math.sqrt(m * (1 + m));
  expect(solid.hub('o').pairs[0].smallestRadius).toBeCloseTo(reached, 6);
  expect(solid.problems()).toMatchObject([
    {
      kind: 'reduced-fillet',
      message: `Hub "o": fillet radius 2 mm does not fit and was reduced to ${reached.toPrecision(3)} mm.`,
    },
  ]);
  expect(solid.design.fillets.default).toEqual({ radius: 2 });
});

test('a radius that no size gives is reported, and beams in line need none', () => {
  expect(build(elbow(150), 5).problems()).toMatchObject([
    { message: expect.stringContaining('cannot be reached') },
  ]);
  expect(build(elbow(180), 5).problems()).toEqual([]);
});

test('a pair without room stays sharp, and the others get the radius', () => {
  const solid = build(
    star([
      [6, 0, 0],
      [6, 2.2, 0],
      [0, 0, 20],
    ]),
    0.2,
  );
  const [narrow, ...others] = solid.hub('o').pairs;
  expect(narrow.beta).toBeNull();
  for (const { smallestRadius } of others) expect(smallestRadius).toBeCloseTo(0.2, 6);
});

test('a β set by hand leaves the other pairs of its hub as they were', () => {
  const betas = (solid) => solid.hub('o').pairs.map(({ beta }) => beta);
  const [, ...others] = betas(build(tripod, 0.3));
  expect(betas(build(tripod, 0.3, [{ hub: 'o', toward: ['e0', 'e1'], beta: 1.1 }]))).toEqual([
    1.1,
    ...others,
  ]);
});

test('a solid built on an earlier one follows a new radius', () => {
  const next = new Solid(designOf(tripod, { radius: 0.2 }), { previous: build(tripod, 0.4) });
  expect(next.raycast([5, 5, 5], [-1, -1, -1])).toEqual(build(tripod, 0.2).raycast([5, 5, 5], [-1, -1, -1]));
});

test.each([1e-6, 1e-3, 1e9])('a radius of %f mm builds', (radius) => {
  expect(build(tiled('octet', [1, 1, 1], 0.6), radius).contains([0, 0, 0])).toBe(true);
});
