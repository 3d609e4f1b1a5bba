import { expect, test } from 'vitest';
import { chartParameters, chartPoint, trimPoint } from '../../src/brep/chart.ts';
import { hubBoundary } from '../../src/brep/hub-boundary.ts';
import { CELL_NAMES } from '../../src/design/design.ts';
import { arcPoint } from '../../src/math/conic.ts';
import { planeAt } from '../../src/math/plane.ts';
import { halfGradient, quadricAt } from '../../src/math/quadric.ts';
import { add, addScaled, cross, distance, dot, length, normalize, subtract } from '../../src/math/vector.ts';
import { hubGroups } from '../../src/solid/hub-groups.ts';
import { Solid } from '../../src/solid/solid.ts';
import { designOf, forSeeds, randomStar, star, tiled } from '../support/random.ts';
import { references } from '../support/reference.ts';

const offSurface = (quadric, x) => Math.abs(quadricAt(quadric, x)) / (2 * length(halfGradient(quadric, x)));

/** Checks the topology, and that every form of every edge and face describes the same points. */
function checkBoundary(solid, id) {
  const boundary = hubBoundary(solid, id);
  const { center, vertices, edges, faces } = boundary;
  const { stubs, radius } = solid.hub(id);
  // A sphere with a hole for each stub.
  const regions = faces.reduce((sum, { loops }) => sum + 2 - loops.length, 0);
  expect(vertices.length - edges.length + regions).toBe(2 - stubs.length);
  expect(edges.filter(({ kind }) => kind === 'ring')).toHaveLength(stubs.length);

  let worst = 0;
  const agree = (gap) => (worst = Math.max(worst, Math.abs(gap) / radius));
  for (const edge of edges) {
    expect(
      distance(arcPoint(edge, 0), vertices[edge.start]) + distance(arcPoint(edge, 1), vertices[edge.end]),
    ).toBeLessThan(2e-5 * radius);
    for (const along of [0.07, 0.41, 0.83]) {
      const x = arcPoint(edge, along);
      const { origin, axes, ss, st, tt, s, t, c } = edge.implicit;
      const [p, q] = axes.map((axis) => dot(subtract(x, origin), axis));
      agree(planeAt(edge.plane, x));
      agree((ss * p * p + 2 * st * p * q + tt * q * q + 2 * s * p + 2 * t * q + c) / radius);
      for (const { face, trims } of edge.faces) {
        agree(offSurface(faces[face].quadric, x));
        const angle = edge.from + along * (edge.to - edge.from);
        const trim = trims.find(({ from, to }) => angle >= from && angle <= to);
        agree(distance(chartPoint(faces[face].charts[trim.chart], ...trimPoint(trim, angle)), x));
      }
    }
  }
  for (const [index, { loops, quadric, charts }] of faces.entries()) {
    for (const { edge, forward } of loops.map((loop) => loop[0])) {
      // A step to the left, in the chart, stays on the quadric and on the surface of the solid.
      const [x, ahead] = [0.5, forward ? 0.5001 : 0.4999].map((t) => arcPoint(edges[edge], t));
      const middle = (edges[edge].from + edges[edge].to) / 2;
      const { trims } = edges[edge].faces.find(({ face }) => face === index);
      const chart = charts[trims.find(({ to }) => to >= middle).chart];
      const normal = normalize(halfGradient(quadric, x));
      const [u, v, w] = chartParameters(chart, [
        ...addScaled(x, cross(normal, normalize(subtract(ahead, x))), 1e-7 * radius),
        1,
      ]);
      const inside = chartPoint(chart, u / w, v / w);
      agree(offSurface(quadric, inside));
      expect(solid.contains(add(center, addScaled(inside, normal, -1e-8 * radius)))).toBe(true);
      expect(solid.contains(add(center, addScaled(inside, normal, 1e-8 * radius)))).toBe(false);
    }
  }
  expect(worst).toBeLessThan(1e-9);
  return boundary;
}

function checkEveryShape(design) {
  const solid = new Solid(design);
  const byShape = new Map(hubGroups(solid).map(({ placement, key }) => [placement.shape, key]));
  return [...byShape.values()].map((key) => checkBoundary(solid, solid.network.hub(key).id));
}

test.each(references.filter(({ name }) => name !== 'pairs-with-crease'))(
  'the hubs of $name',
  ({ name, design }) => {
    const kinds = new Set(checkEveryShape(design).flatMap(({ edges }) => edges.map(({ kind }) => kind)));
    expect(kinds.has('crease')).toBe(name === 'bcc-sharp');
  },
);

test.each(CELL_NAMES)('the hubs of %s, where many planes meet in a point', (cell) => {
  for (const rule of ['sharp', { size: 0.5 }, { beta: 2 }])
    checkEveryShape(designOf(tiled(cell, [2, 2, 2], 0.4), rule));
});

test('random hubs', () => {
  forSeeds(25, (random) => {
    const solid = new Solid(
      designOf(randomStar(random, Math.floor(random(0, 9))), { size: random(0.05, 1) }),
    );
    if (solid.contactGraph().contacts.length === 0) checkBoundary(solid, 'o');
  });
});

test('an elbow has a sphere, two stubs and a fillet, which meet at the two poles', () => {
  const lattice = star([
    [8, 0, 0],
    [0, 8, 0],
  ]);
  const { faces, vertices } = checkBoundary(new Solid(designOf(lattice, { beta: 1 })), 'o');
  expect(faces.map(({ kind }) => kind).sort()).toEqual(['beam', 'beam', 'fillet', 'sphere']);
  expect(
    vertices
      .filter(([x, y]) => Math.hypot(x, y) < 1e-12)
      .map(([, , z]) => Math.round(z))
      .sort(),
  ).toEqual([-1, 1]);
});

test('a crease that is not planar is refused by name', () => {
  const solid = new Solid(references.find(({ name }) => name === 'pairs-with-crease').design);
  expect(() => hubBoundary(solid, 'o')).toThrow(/"o".*not planar/);
});
