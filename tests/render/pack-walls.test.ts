import { expect, test } from 'vitest';
import { boxContains } from '../../src/math/box.ts';
import { add, multiply } from '../../src/math/vector.ts';
import { cellsIn } from '../../src/lattice/tiling.ts';
import { footlessOf } from '../../src/render/footless.ts';
import {
  applyUpdate,
  changedBetween,
  packLayers,
  packWalls,
  transferablesOf,
} from '../../src/render/pack.ts';
import { placementIn } from '../../src/solid/layer.ts';
import { Solid } from '../../src/solid/solid.ts';
import { tiled } from '../support/random.ts';
import { plates, WALLED, walledDesign } from '../support/walled.ts';

const { layers, walls } = new Solid(WALLED['skinned mesh']);
const otherWalls = new Solid(WALLED['flush mesh']).walls;
const updateWith = (more) => ({ ...packLayers(layers), changed: [[1, 2, 3]], ...more });

test('walls stay until an update brings others, and a picture is retouched only while they do', () => {
  const first = applyUpdate(undefined, updateWith({ walls: packWalls(walls) }));
  for (const same of [{}, { walls: packWalls(walls) }]) {
    const next = applyUpdate(first, updateWith(same));
    expect(next.walls).toBe(first.walls);
    expect(changedBetween(first, next)).toEqual([[1, 2, 3]]);
  }
  const thicker = { ...walls, linings: walls.linings.map((lining) => ({ ...lining, thickness: 2 })) };
  for (const other of [packWalls(otherWalls), packWalls(thicker), packWalls(undefined)]) {
    const next = applyUpdate(first, updateWith({ walls: other }));
    expect(next.walls).toBe(other);
    expect(changedBetween(first, next)).toBeUndefined();
  }
});

test('walls are moved to another thread, and can be packed again after that', () => {
  const update = updateWith({ walls: packWalls(walls) });
  const moved = structuredClone(update, { transfer: transferablesOf(update) });
  expect(update.walls.texels.words).toHaveLength(0);
  expect(packWalls(walls)).toEqual(moved.walls);
});

test('a mesh and its skin share their triangles', () => {
  expect(packWalls(walls).triangleCount).toBe(packWalls(otherWalls).triangleCount);
});

test.each([[['-z', '+z']], [['+x', '-y']]])(
  'the hubs that get a smaller ball fit in it, with plates on %s',
  (sides) => {
    const { base } = new Solid(
      walledDesign(tiled('bcc', [3, 4, 3], 0.7, { trim: 'flush', plates: plates(2, sides) })),
    ).layers;
    const { box, reach } = footlessOf(base);
    const inner = { min: add(box.min, [1e-6, 1e-6, 1e-6]), max: add(box.max, [-1e-6, -1e-6, -1e-6]) };
    const hubs = base.hubs.flatMap((hub) =>
      [...cellsIn(hub)].flatMap((cell) => {
        const center = add(add(base.origin, hub.center), multiply(cell, base.cellSize));
        return placementIn(hub, cell)
          ? { ...placementIn(hub, cell).shape, isInner: boxContains(inner, center) }
          : [];
      }),
    );
    const within = hubs.filter(({ isInner }) => isInner);
    expect(within.length).toBeGreaterThan(hubs.length / 3);
    expect(within.filter((hub) => hub.reach > reach)).toEqual([]);
    expect(reach).toBeLessThan(Math.max(...hubs.map((hub) => hub.reach)) / 1.5);
  },
);
