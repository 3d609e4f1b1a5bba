/** Finds the pairs of hubs and beams that are in contact. A tiling is searched in one cell, whatever its counts. */
import { holds } from '../hub/active-set.ts';
import type { Network } from '../lattice/network.ts';
import { cellsIn, overlapOf, rangeSize, shiftRange, Tiling, type CellRange } from '../lattice/tiling.ts';
import { memoize } from '../math/storage.ts';
import { add, AXES, dot, multiply, ORIGIN, perAxis, scale, type Vec3 } from '../math/vector.ts';
import { stubOf } from './joints.ts';
import type { BeamItem, HubItem, Layer, Layers } from './layer.ts';
import {
  elementsIn,
  isHub,
  isReplaced,
  nameOf,
  placeItem,
  type LatticeElement,
  type PlacedHub,
} from './lookup.ts';
import { capsulesMeet, overrunsOf, shareHub, spheresMeet, stubToward, touchOf, type Touch } from './touch.ts';
import { beamCapsule, capsuleBox, hubCapsule, type Capsule } from './voxels.ts';

export interface PairContact {
  /** The key of a hub, or the two of a beam. A hub comes before a beam, and the hub of a blend first of all. */
  readonly keys: readonly (readonly number[])[];
  readonly point: Vec3;
  readonly isInBlend: boolean;
  /** How many times a tiling repeats it. */
  readonly count: number;
  /** The steps, in cells, from here to those repeats. The ones that the patch replaces are not taken out. */
  readonly repeats?: readonly CellRange[];
}

/** The search stops here, which bounds time and memory. Nobody mends so many one by one. */
export const MOST_CONTACTS = 50_000;

/** Taking the patch's places out of a longer row would cost more than the exact count is worth. */
const LONGEST_COUNTED_ROW = 1000;

type Item = HubItem | BeamItem;

/** The element, and for a hub its beams too. */
function withBeams(network: Network, element: LatticeElement): LatticeElement[] {
  const { key, center } = element;
  const links = isHub(element) ? network.links(key) : [];
  return [
    element,
    ...links.map((link) => ({ key, farKey: link.to, center, stub: stubOf(network, key, link) })),
  ];
}

/** It keeps none of the search's objects. The engine would learn that those live long, and make them all slowly. */
const contactBetween = (elements: LatticeElement[], { point, blendOf }: Touch): PairContact => ({
  keys: elements.map((element) => (isHub(element) ? [element.key] : [element.key, element.farKey])),
  point: [...point],
  isInBlend: blendOf !== undefined,
  count: 1,
});

/** One place is one contact: a hub's is left out where one of its beams has it too, unless two spheres overlap. */
function contactOf(
  network: Network,
  a: LatticeElement,
  b: LatticeElement,
  margin: number,
): PairContact | undefined {
  const beamsTouch = (): boolean => {
    const others = withBeams(network, b);
    return withBeams(network, a).some((one) =>
      others.some((two) => (one !== a || two !== b) && touchOf(one, two, margin)),
    );
  };
  const overruns = (hub: PlacedHub, far: PlacedHub): boolean => {
    const stub = stubToward(hub, far.center);
    return stub >= 0 && holds(overrunsOf(hub.placement.shape), stub);
  };
  if (isHub(a) && isHub(b)) {
    const point = spheresMeet(a, b);
    if (point) {
      const shows = overruns(a, b) || overruns(b, a) || touchOf(a, b, margin) !== undefined || beamsTouch();
      return shows ? contactBetween([a, b], { point }) : undefined;
    }
  }
  const touch = touchOf(a, b, margin);
  if (!touch || ((isHub(a) || isHub(b)) && beamsTouch())) return undefined;
  return contactBetween(touch.blendOf === b || (isHub(b) && !isHub(a)) ? [b, a] : [a, b], touch);
}

const capsuleOf = (item: Item): Capsule => ('stub' in item ? beamCapsule(item) : hubCapsule(item));

/**
 * Calls `visit` for the pairs of items whose capsules come within `gap`, until it returns false. In a repeating layer
 * the first item may be a copy from another cell, and a pair may come more than once.
 */
function visitNearPairs(layer: Layer, gap: number, visit: (a: Item, b: Item) => boolean): void {
  const { resolution, cellSize, keyStrides, hubs, beams, hubLists, beamLists } = layer;
  const repeats = keyStrides[0] > 0;
  // Beams come first: where everything touches, theirs are the contacts that are quickest to find.
  const items = [...beams, ...hubs];
  const capsules = items.map(capsuleOf);
  // Copies of one item have the same keys in the first cell where each is present.
  const names = repeats
    ? items
        .map((item) => [item.key, 'stub' in item ? item.farKey : item.key])
        .map((keys, i) => keys.map((key) => key + dot(items[i].first, keyStrides)).join())
    : [];
  const firstOfName = new Map(names.map((name, i) => [name, i] as const).reverse());
  const originals = items.map((_, i) => firstOfName.get(names[i]) ?? i);
  const boxes = new Float64Array(6 * items.length);
  capsules.forEach((capsule, i) => {
    const { min, max } = capsuleBox(capsule);
    for (let axis = 0; axis < 3; axis++) {
      boxes[6 * i + axis] = min[axis];
      boxes[6 * i + 3 + axis] = max[axis];
    }
  });
  const lastSeen = new Int32Array(items.length);
  let visitNumber = 0;

  for (let i = 0; i < items.length; i++) {
    if (originals[i] !== i) continue;
    const { from, to, radius } = capsules[i];
    const { min, max } = capsuleBox({ from, to, radius: radius + gap });
    const low = perAxis((axis) => min[axis] / cellSize[axis]);
    const high = perAxis((axis) => max[axis] / cellSize[axis]);
    const cells = {
      first: perAxis((axis) => Math.floor(low[axis])),
      last: perAxis((axis) => Math.floor(high[axis])),
    };
    for (const cell of repeats ? cellsIn(cells) : [ORIGIN]) {
      const [back, shift] = [multiply(scale(cell, -1), cellSize), dot(cell, keyStrides)];
      const capsule = repeats ? { from: add(from, back), to: add(to, back), radius } : capsules[i];
      const voxelOf = (x: Vec3, axis: number): number =>
        Math.floor((x[axis] - cell[axis]) * resolution[axis]);
      const first = perAxis((axis) => Math.max(0, voxelOf(low, axis)));
      const last = perAxis((axis) => Math.min(resolution[axis] - 1, voxelOf(high, axis)));
      const [least, most] = [add(min, back), add(max, back)];
      const meetsBox = (at: number): boolean =>
        boxes[at] < most[0] &&
        boxes[at + 1] < most[1] &&
        boxes[at + 2] < most[2] &&
        boxes[at + 3] > least[0] &&
        boxes[at + 4] > least[1] &&
        boxes[at + 5] > least[2];
      const near: number[] = [];
      visitNumber++;
      for (let z = first[2]; z <= last[2]; z++) {
        for (let y = first[1]; y <= last[1]; y++) {
          const row = resolution[0] * (y + resolution[1] * z);
          for (let list = 0; list < 2; list++) {
            const { starts, entries } = list === 0 ? beamLists : hubLists;
            for (let at = starts[row + first[0]]; at < starts[row + last[0] + 1]; at++) {
              const j = entries[at] + list * beams.length;
              if (lastSeen[j] !== visitNumber && originals[j] <= i && meetsBox(6 * j)) near.push(j);
              lastSeen[j] = visitNumber;
            }
          }
        }
      }
      for (const j of near) {
        const other = items[j];
        if ((!repeats && shareHub(items[i], other)) || !capsulesMeet(capsule, capsules[j], gap)) continue;
        const copy = repeats && {
          ...other,
          ...shiftRange(other, scale(cell, -1)),
          center: add(other.center, scale(back, -1)),
          key: other.key + shift,
          ...('stub' in other && { farKey: other.farKey + shift }),
        };
        if (!visit(copy || other, items[i])) return;
      }
    }
  }
}

/** The first cell, those between and the last, along each axis: within each such range a hub keeps its placement. */
const splitAtFaces = (cells: CellRange): CellRange[] =>
  AXES.reduce(
    (ranges, axis) => {
      const [start, end] = [cells.first[axis], cells.last[axis]];
      const at = (corner: Vec3, index: number) => perAxis((each) => (each === axis ? index : corner[each]));
      const cuts = [...new Set([start, start + 1, end, end + 1])];
      return ranges.flatMap(({ first, last }) =>
        start === end
          ? { first, last }
          : cuts.slice(1).map((next, i) => ({ first: at(first, cuts[i]), last: at(last, next - 1) })),
      );
    },
    [cells],
  );

const pairName = (a: LatticeElement, b: LatticeElement): string => [nameOf(a), nameOf(b)].sort().join();

/** Two items of a layer, with their contact in the first cell of each range in which they have one. */
interface Repeated {
  readonly items: readonly [Item, Item];
  readonly ranges: readonly { readonly cells: CellRange; readonly contact: PairContact }[];
}

function searchLayer(network: Network, layer: Layer, margin: number): Repeated[] {
  const found: Repeated[] = [];
  const tried = new Set<string>();
  const repeats = layer.keyStrides[0] > 0;
  visitNearPairs(layer, 2 * margin, (one, two) => {
    const both = repeats ? overlapOf(one, two) : one;
    if (rangeSize(both) === 0 || shareHub(one, two)) return true;
    const ranges = (repeats && !('stub' in one && 'stub' in two) ? splitAtFaces(both) : [both]).flatMap(
      (cells) => {
        const [a, b] = [placeItem(layer, one, cells.first), placeItem(layer, two, cells.first)];
        if (!a || !b || (repeats && tried.size === tried.add(pairName(a, b)).size)) return [];
        const contact = contactOf(network, a, b, margin);
        return contact ? { cells, contact } : [];
      },
    );
    if (ranges.length > 0) found.push({ items: [one, two], ranges });
    return found.length < MOST_CONTACTS;
  });
  return found;
}

/** Edits leave the base as it is, so its contacts are kept: the exact ones, and those of the latest margin. */
const searchesOf = memoize((_: Layer) => new Map<number, Repeated[]>());

/** The contacts among the generated elements that the patch leaves, and whether the search ran to its end. */
export function baseContacts(generated: Network, layers: Layers, margin: number) {
  const searches = searchesOf(layers.base);
  const found = searches.get(margin) ?? searchLayer(generated, layers.base, margin);
  if (margin > 0) for (const earlier of searches.keys()) if (earlier > 0) searches.delete(earlier);
  searches.set(margin, found);

  // What happens among a tiling's ghosts also happens within the block, unless it is for want of their outer beams.
  const hasGhosts = generated instanceof Tiling && generated.ghostCounts.hubs > 0;
  const isGhost = (element: LatticeElement): boolean =>
    hasGhosts && generated.isGhost(element.key) && (isHub(element) || generated.isGhost(element.farKey));
  const isWhole = layers.replaced.size === 0 && !hasGhosts;
  const contacts = found.flatMap(({ items, ranges }) => {
    let [first, count]: [PairContact | undefined, number] = [undefined, 0];
    let firstCell = ranges[0].cells.first;
    for (const { cells, contact } of ranges) {
      count += rangeSize(cells);
      if (isWhole) first ??= contact;
      for (const cell of cellsIn(cells)) {
        if (first && (isWhole || rangeSize(cells) > LONGEST_COUNTED_ROW)) break;
        const [a, b] = items.map((item) => placeItem(layers.base, item, cell) as LatticeElement);
        if (isReplaced(layers, a) || isReplaced(layers, b) || (isGhost(a) && isGhost(b))) count--;
        else if (!first) {
          first = rangeSize(cells) === 1 ? contact : contactOf(generated, a, b, margin);
          firstCell = cell;
        }
      }
    }
    if (!first) return [];
    if (count === 1) return first;
    return { ...first, count, repeats: ranges.map(({ cells }) => shiftRange(cells, scale(firstCell, -1))) };
  });
  return { contacts, isComplete: found.length < MOST_CONTACTS };
}

/** The contacts of the elements that were edited by hand. */
export function patchContacts(network: Network, layers: Layers, margin: number) {
  const { patch } = layers;
  const contacts: PairContact[] = [];
  const done = new Set<string>();
  for (const item of [...patch.hubs, ...patch.beams]) {
    const element = placeItem(patch, item, ORIGIN) as LatticeElement;
    const capsule = capsuleOf({ ...item, center: element.center });
    done.add(nameOf(element));
    for (const other of elementsIn(layers, capsuleBox({ ...capsule, radius: capsule.radius + 2 * margin }))) {
      const contact = !done.has(nameOf(other)) && contactOf(network, element, other, margin);
      if (contact && contacts.push(contact) >= MOST_CONTACTS) return { contacts, isComplete: false };
    }
  }
  return { contacts, isComplete: true };
}
