import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { CELL_NAMES } from '../../src/design/design.ts';
import { parseDesign, serializeDesign } from '../../src/design/parse.ts';
import { connectedParts } from '../../src/lattice/components.ts';
import { generateNetwork } from '../../src/lattice/generate.ts';
import { importPart } from '../../src/lattice/import/part.ts';
import { regionOf } from '../../src/lattice/part/region.ts';
import { partMesh, partVolume } from '../../src/lattice/part/shape.ts';
import { Solid } from '../../src/solid/solid.ts';
import { designOf, forSeeds, tiled } from '../support/random.ts';

const sphere = { kind: 'sphere', radius: 18.3 };
const meshOf = (part) => importPart({ ...partMesh(part), notes: [] }).part;
/** Through a file, as a saved design must reopen by itself. */
const filled = (lattice) => generateNetwork(parseDesign(serializeDesign(designOf(lattice))));
const hubsOf = (network) =>
  [...network.keys()].map((key) => ({ ...network.hub(key), valence: network.links(key).length }));
const foam = { kind: 'foam', extent: [1, 1, 1], spacing: 8, seed: 1, radius: 0.3 };

test.each([...CELL_NAMES, 'foam'])(
  '%s fills a sphere to its surface, in one piece, with nothing dangling',
  (cell) => {
    const network = filled(
      cell === 'foam' ? { ...foam, part: sphere } : tiled(cell, [1, 1, 1], 0.4, { part: sphere }),
    );
    const hubs = hubsOf(network);
    const depths = hubs.map(({ center }) => 18.3 - Math.hypot(...center.map((x) => x - 18.3)));
    expect(Math.min(...depths)).toBeGreaterThan(-1e-4);
    expect(depths.filter((depth) => depth < 1e-4).length).toBeGreaterThan(5);
    expect(Math.min(...hubs.map(({ valence }) => valence))).toBeGreaterThan(1);
    expect(connectedParts(network)).toHaveLength(1);
  },
);

test('a box of whole cells is the plain tiling, whether it is exact or a mesh', () => {
  const box = { kind: 'box', size: [30, 20, 20] };
  for (const part of [box, meshOf(box)]) {
    const network = filled(tiled('octet', [1, 1, 1], 0.5, { part }));
    const plain = filled(tiled('octet', [3, 2, 2], 0.5));
    expect([network.hubCount, network.beamCount]).toEqual([plain.hubCount, plain.beamCount]);
  }
});

test('a mesh keeps of a line what the shape that it follows does, and a hollow one leaves its cavity out', () => {
  const box = { kind: 'box', size: [10, 8, 6] };
  const [exact, meshed] = [regionOf(box), regionOf(meshOf(box))];
  forSeeds(200, (random) => {
    const [a, b] = [0, 1].map(() => [random(-3, 13), random(-3, 11), random(-3, 9)]);
    expect(meshed(a, b).flat()).toEqual(
      exact(a, b)
        .flat()
        .map((t) => expect.closeTo(t, 2)),
    );
  });
  const { vertices, triangles } = meshOf(box);
  const hollow = {
    kind: 'mesh',
    vertices: [...vertices, ...vertices.map((x) => 2 + x / 4)],
    triangles: [...triangles, ...triangles.toReversed().map((index) => index + vertices.length / 3)],
  };
  expect(regionOf(hollow)([0, 3, 3], [10, 3, 3]).flat()).toEqual(
    [0, 0.2, 0.45, 1].map((t) => expect.closeTo(t, 9)),
  );
  expect(partVolume(hollow)).toBeCloseTo(480 * (1 - 1 / 64), 9);
});

test('a filled part is the same in every release', () => {
  const part = { kind: 'cylinder', radius: 14, height: 25 };
  const network = filled(tiled('kelvin', [1, 1, 1], 0.4, { part }));
  const links = [...network.keys()].map((key) => [
    network.hub(key).id,
    network.links(key).map(({ to }) => to),
  ]);
  expect(createHash('sha256').update(JSON.stringify(links)).digest('hex').slice(0, 16)).toMatchInlineSnapshot(
    `"46b2faf169475b60"`,
  );
});

describe('a part is refused', () => {
  test('if it is open, with the place', () => {
    const { vertices, triangles } = meshOf({ kind: 'box', size: [1, 2, 3] });
    expect(() => importPart({ vertices, triangles: triangles.slice(3), notes: [] })).toThrow(
      /open along 3 edges.*from \(.*\) to \(/,
    );
  });

  test('if nothing fits in it', () => {
    expect(() => filled(tiled('cubic', [1, 1, 1], 0.1, { part: { kind: 'sphere', radius: 1 } }))).toThrow(
      /smaller cell/,
    );
  });

  test('if it would take too many beams', () => {
    expect(() => filled(tiled('octet', [1, 1, 1], 0.1, { part: { kind: 'sphere', radius: 1e6 } }))).toThrow(
      /limit/,
    );
  });
});

test('fitted ties leave no contact, where plain ones often do', () => {
  const contactsOf = (lattice) => new Solid(designOf(lattice, { size: 0.5 })).contactGraph().contacts.length;
  let troubled = 0;
  forSeeds(16, (random) => {
    const cell = CELL_NAMES[Math.floor(random(0, CELL_NAMES.length))];
    const part =
      random() < 0.5
        ? { kind: 'sphere', radius: random(9, 12) }
        : { kind: 'cylinder', radius: random(9, 12), height: random(12, 18) };
    const block = tiled(cell, [2, 2, 2], random(0.6, 1));
    if (contactsOf(block) > 0) return;
    if (contactsOf({ ...block, part }) > 0) troubled++;
    expect(contactsOf({ ...block, part, ties: 'fitted' })).toBe(0);
  });
  expect(troubled).toBeGreaterThan(2);
});
