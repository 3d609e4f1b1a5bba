/** Finds hubs and beams that run into each other away from any common hub. No fillet covers the creases there. */
import { closestOnSegments } from '../math/segment.ts';
import { profileOf } from '../hub/stub.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import { addScaled, clamp, distance, lerp, ORIGIN, type Vec3 } from '../math/vector.ts';
import { cellsIn, overlapOf, rangeSize, type CellRange } from '../lattice/tiling.ts';
import type { BeamItem, HubItem, Layer, Layers } from './layer.ts';
import { isHub, isReplaced, listed, nameOf, partBox, partsIn, placeItem, type Part } from './lookup.ts';
import { remembered } from './remembered.ts';

export interface Collision {
  readonly parts: readonly [Part, Part];
  /** Inside both. */
  readonly point: Vec3;
  /** How many times a tiling repeats it. */
  readonly count: number;
}

export const keysOf = (part: Part): number[] => (isHub(part) ? [part.key] : [part.key, part.farKey]);

/** A beam is the union of a row of balls: this is the one a fraction t of the way along. */
function ballAt(part: Part, t: number): { center: Vec3; radius: number } {
  if (isHub(part)) return { center: part.center, radius: part.placement.shape.radius };
  const { direction, length, radius, k, G } = part.stub;
  const squared = radius ** 2 + 2 * t * k * G[3] + t * t * (length ** 2 - k ** 2);
  return { center: addScaled(part.center, direction, t * length), radius: Math.sqrt(Math.max(0, squared)) };
}

const NEIGHBOURS = [-1, 0, 1].flatMap((ds) => [-1, 0, 1].map((dt) => [ds, dt]));

const isUniform = (part: Part): boolean => isHub(part) || profileOf(part.stub) === 'cylinder';

/** A point inside both parts, their blends aside, if there is one. */
function contactOf(a: Part, b: Part): Vec3 | undefined {
  const gapAt = (s: number, t: number): number => {
    const [one, two] = [ballAt(a, s), ballAt(b, t)];
    return distance(one.center, two.center) / (one.radius + two.radius) - 1;
  };
  let [s, t] = closestOnSegments(a.center, ballAt(a, 1).center, b.center, ballAt(b, 1).center);
  let gap = gapAt(s, t);
  // Where the radius varies, the balls nearest to touching are not those with the nearest centres.
  for (let step = isUniform(a) && isUniform(b) ? 0 : 0.5; gap >= 0 && step > 1e-3; step /= 2) {
    for (const [ds, dt] of NEIGHBOURS) {
      const [nextS, nextT] = [clamp(s + ds * step, 0, 1), clamp(t + dt * step, 0, 1)];
      const next = gapAt(nextS, nextT);
      if (next < gap) [s, t, gap] = [nextS, nextT, next];
    }
  }
  if (gap > -COINCIDENT) return undefined;
  const [one, two] = [ballAt(a, s), ballAt(b, t)];
  return lerp(one.center, two.center, one.radius / (one.radius + two.radius));
}

type Keyed = { readonly key: number; readonly farKey?: number };

const shareHub = (a: Keyed, b: Keyed): boolean =>
  a.key === b.key ||
  a.key === b.farKey ||
  a.farKey === b.key ||
  (a.farKey !== undefined && a.farKey === b.farKey);

/** A hub with beams meets a beam only where those do, so that pair is left to them. */
function collide(a: Part, b: Part): Collision | undefined {
  const lone = (part: Part): boolean => isHub(part) && part.placement.shape.stubs.length === 0;
  if (shareHub(a, b) || (isHub(a) !== isHub(b) && !lone(a) && !lone(b))) return undefined;
  const point = contactOf(a, b);
  return point && { parts: [a, b], point, count: 1 };
}

const pairName = (a: Part, b: Part): string => [nameOf(a), nameOf(b)].sort().join();

interface Repeated {
  readonly items: readonly [HubItem | BeamItem, HubItem | BeamItem];
  readonly cells: CellRange;
}

/** The pairs of a layer's items that collide, and the cells in which both are present. */
const collisionsWithin = remembered((layer: Layer): Repeated[] => {
  const found = new Map<string, Repeated>();
  const items = [...layer.hubs, ...layer.beams];
  const tried = items.map(() => new Set<number>());
  for (let voxel = 0; voxel + 1 < layer.hubLists.starts.length; voxel++) {
    const here = [...listed(layer.hubLists, voxel)];
    for (const entry of listed(layer.beamLists, voxel)) here.push(layer.hubs.length + entry);
    for (const i of here) {
      for (const j of here) {
        if (i >= j || shareHub(items[i], items[j]) || tried[i].has(j)) continue;
        tried[i].add(j);
        const cells = overlapOf(items[i], items[j]);
        if (rangeSize(cells) === 0) continue;
        const [a, b] = [placeItem(layer, items[i], cells.first), placeItem(layer, items[j], cells.first)];
        // Copies from neighbouring cells bring the same pair again, with the same first occurrence.
        if (a && b && collide(a, b)) found.set(pairName(a, b), { items: [items[i], items[j]], cells });
      }
    }
  }
  return [...found.values()];
});

export function findCollisions(layers: Layers): Collision[] {
  const { base, patch } = layers;
  const collisions: Collision[] = [];
  for (const { items, cells } of collisionsWithin(base)) {
    let [first, count]: [Collision | undefined, number] = [undefined, rangeSize(cells)];
    // Taking the patch's places out of a very long row would cost more than the exact count is worth.
    const exact = layers.replaced.size > 0 && count <= 1000;
    for (const cell of cellsIn(cells)) {
      const [a, b] = items.map((item) => placeItem(base, item, cell));
      if (!a || !b || isReplaced(layers, a) || isReplaced(layers, b)) count--;
      else first ??= collide(a, b);
      if (first && !exact) break;
    }
    if (first) collisions.push({ ...first, count });
  }

  const edited = new Map<string, Collision>();
  for (const item of [...patch.hubs, ...patch.beams]) {
    const part = placeItem(patch, item, ORIGIN) as Part;
    for (const other of partsIn(layers, partBox(part))) {
      const collision = collide(part, other);
      if (collision) edited.set(pairName(part, other), collision);
    }
  }
  return [...collisions, ...edited.values()];
}
