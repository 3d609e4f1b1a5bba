import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../app/features/gallery/examples.ts';
import { openingOf, STARTER } from '../app/state/starter.ts';
import { parseDesign } from '../src/design/parse.ts';
import { addScaled, distance, normalize, subtract } from '../src/math/vector.ts';
import { solidFraction } from '../src/measure/measure.ts';
import { Solid } from '../src/solid/solid.ts';

const designOf = (file) => parseDesign(readFileSync(`examples/${file}.json`, 'utf8'));

test('the gallery lists every example', () => {
  const files = readdirSync('examples').filter((name) => name.endsWith('.json'));
  expect(EXAMPLES.map(({ file }) => `${file}.json`).sort()).toEqual(files.sort());
});

/** Along a curved wall, some beams land too flat or too near an edge for a whole foot. Nothing else may be wrong. */
const ON_CURVED_WALLS = ['light-bracket', 'spinal-implant'];

/** These are about their outside, and open whole. */
const PARTS = ['compression-coupon', ...ON_CURVED_WALLS];

test.each(EXAMPLES)('$name builds without problems, and has its name and picture', ({ file, name }) => {
  const design = designOf(file);
  expect(design.name).toBe(name);
  expect(existsSync(`examples/thumbnails/${file}.webp`)).toBe(true);
  const problems = new Solid(design)
    .problems()
    .filter(({ atWall }) => !(atWall && ON_CURVED_WALLS.includes(file)));
  expect(problems.map((problem) => problem.message)).toEqual([]);
});

test.each([
  ['The starter', STARTER, openingOf(STARTER)],
  ...EXAMPLES.filter(({ file }) => !PARTS.includes(file)).map(({ name, file, opening }) => [
    name,
    designOf(file),
    opening,
  ]),
])('%s opens on a hub that is in plain view, with large fillets', (_, design, opening) => {
  const solid = new Solid(design);
  const hub = solid.hub(solid.nearestHub(opening.hub ?? opening.center));
  expect(distance(hub.center, opening.center)).toBeLessThan(opening.radius);
  const camera = addScaled(opening.center, normalize(opening.from), 5 * opening.radius);
  expect(solid.pick(camera, subtract(hub.center, camera)).hub).toBe(hub.id);
  // The view's radius is 280 px on a laptop, so this is 40 px.
  const longest = Math.max(...hub.pairs.flatMap(({ shows, reach }) => (shows === 'fillet' ? reach : [])));
  expect(longest / opening.radius).toBeGreaterThan(1 / 7);
});

test('the coupon is at 20%, the bracket’s bolt holes are clear, and the implant stands on its cage', () => {
  const [coupon, bracket, implant] = PARTS.map((file) => new Solid(designOf(file)));
  expect(solidFraction(coupon, { quick: true }).solidFraction).toBeCloseTo(0.2, 3);
  expect(coupon.hub('a@2,2,0').foot.size).toBe(0.3);
  for (const z of [7, 10, 13, 43, 46, 49]) expect(bracket.raycast([10, -5, z], [0, 1, 0])).toBeNull();
  const { network } = implant;
  expect([...network.keys()].filter((key) => network.footing(key)).length).toBeGreaterThan(10);
});

test('the examples are what the gallery says of them', () => {
  // An octet tiling has 12 beams inside each cell and 4 in each face.
  const { beamCount } = new Solid(designOf('million-beams'));
  expect(beamCount).toBe(12 * 35 ** 3 + 4 * 3 * 35 * 35 * 36);
  expect(beamCount).toBeGreaterThan(1e6);
  const { pairs } = new Solid(designOf('five-stub-hub')).hub('o');
  expect(new Set(pairs.filter((pair) => pair.shows === 'fillet').map((pair) => pair.beta)).size).toBe(9);
});
