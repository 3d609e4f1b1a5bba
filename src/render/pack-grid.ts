/**
 * The voxels' lists, as glsl/walk.glsl reads them. An entry is one texel, and holds enough to rule its item out:
 *
 *     x  one end of a capsule round the item, with the voxel's middle at 128; then its radius. Bytes, in grains.
 *     y  the other end; then a bit for each face across which the item is listed too
 *     z  the item's address, negated for a hub
 *     w  the address of the list's next entry
 */
import { addScaled, AXES, distance, perAxis, type Vec3 } from '../math/vector.ts';
import type { Layer, VoxelLists } from '../solid/layer.ts';
import { beamCapsule, hubCapsule, type Capsule } from '../solid/voxels.ts';
import type { TexelWriter } from './texels.ts';

export interface PackedGrid {
  /** Of voxel 0's list, or 0 if there are no items. */
  readonly address: number;
  /** From a voxel's list to its list for face 0, and so on to face 5. Zero if faces have no lists. */
  readonly faceStride: number;
  /** The unit of the entries' lengths. */
  readonly grain: number;
}

/** Face 2 a is a voxel's low side along axis a, and face 2 a + 1 its high side. */
const FACES = 6;

/** A list for each face leaves out what the ray has met already. That takes some four times the texels. */
const MOST_VOXELS_WITH_FACE_LISTS = 2 ** 15;

interface Listing {
  readonly lists: VoxelLists;
  readonly addresses: readonly number[];
  readonly capsules: readonly Capsule[];
  /** At FACES × item + face: the index of the same item in the cell beyond that face, or −1. */
  readonly twins?: Int32Array;
}

/** Enough for a grid without face lists. */
export const roomForGrid = ({ beamLists, hubLists }: Layer): number =>
  beamLists.starts.length + beamLists.entries.length + hubLists.entries.length;

export function packGrid(
  writer: TexelWriter,
  layer: Layer,
  addresses: Record<'beams' | 'hubs', readonly number[]>,
): PackedGrid {
  const { beams, hubs, cellSize, resolution } = layer;
  if (hubs.length + beams.length === 0) return { address: 0, faceStride: 0, grain: 1 };
  const repeats = layer.keyStrides.some((stride) => stride !== 0);
  const listings: Listing[] = [
    {
      lists: layer.beamLists,
      addresses: addresses.beams,
      capsules: beams.map(beamCapsule),
      twins: repeats ? twinsOf(beams, ({ stub }) => stub, cellSize) : undefined,
    },
    {
      lists: layer.hubLists,
      addresses: addresses.hubs.map((address) => -address),
      capsules: hubs.map(hubCapsule),
      twins: repeats ? twinsOf(hubs, ({ placements }) => placements, cellSize) : undefined,
    },
  ];
  const edge = perAxis((axis) => cellSize[axis] / resolution[axis]);
  const farthest = listings
    .flatMap(({ capsules }) => capsules)
    .reduce((most, capsule) => Math.max(most, spanOf(capsule)), 0);
  const grain = (farthest + 0.51 * Math.hypot(...edge)) / 124;

  const voxels = resolution[0] * resolution[1] * resolution[2];
  const faceStride = voxels <= MOST_VOXELS_WITH_FACE_LISTS ? voxels : 0;
  const address = writer.reserve(voxels + FACES * faceStride);
  const tails = new Int32Array(1 + FACES);
  const index: [number, number, number] = [0, 0, 0];
  const middle: [number, number, number] = [0, 0, 0];
  for (let voxel = 0; voxel < voxels; voxel++) {
    index[0] = voxel % resolution[0];
    index[1] = Math.floor(voxel / resolution[0]) % resolution[1];
    index[2] = Math.floor(voxel / (resolution[0] * resolution[1]));
    for (let axis = 0; axis < 3; axis++) middle[axis] = (index[axis] + 0.5) * edge[axis];
    tails.fill(0);
    for (const listing of listings) {
      const { starts, entries } = listing.lists;
      for (let entry = starts[voxel]; entry < starts[voxel + 1]; entry++) {
        const item = entries[entry];
        const shared = sharedFaces(listing, item, voxel, index, resolution);
        encode(listing.capsules[item], middle, grain);
        for (let list = 0; list <= (faceStride > 0 ? FACES : 0); list++) {
          if (list > 0 && shared & (1 << (list - 1))) continue;
          const at = tails[list] === 0 ? address + voxel + list * faceStride : writer.reserve(1);
          if (tails[list] !== 0) writer.setInteger(tails[list], 3, at);
          writer.setIntegers(at, encoded[0], encoded[1] | (shared << 24), listing.addresses[item]);
          tails[list] = at;
        }
      }
    }
  }
  return { address, faceStride, grain };
}

const spanOf = ({ from, to, radius }: Capsule): number =>
  radius + Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]), Math.abs(to[2] - from[2]));

/** An entry's first two words. */
const encoded = new Int32Array(2);

/** The radius grows to cover the rounding of the ends, and the shader's own. */
function encode({ from, to, radius }: Capsule, middle: Vec3, grain: number): void {
  let firstError = 0;
  let secondError = 0;
  encoded[0] = encoded[1] = 0;
  for (let axis = 0; axis < 3; axis++) {
    const a = (from[axis] - middle[axis]) / grain;
    const b = (to[axis] - middle[axis]) / grain;
    const nearA = Math.floor(a + 0.5);
    const nearB = Math.floor(b + 0.5);
    encoded[0] |= (nearA + 128) << (8 * axis);
    encoded[1] |= (nearB + 128) << (8 * axis);
    firstError += (a - nearA) ** 2;
    secondError += (b - nearB) ** 2;
  }
  const width = Math.ceil(radius / grain + Math.sqrt(Math.max(firstError, secondError)) + 0.1);
  encoded[0] |= width << 24;
}

/** A bit for each face across which the neighbouring voxel lists the item too. */
function sharedFaces(
  { lists, twins }: Listing,
  item: number,
  voxel: number,
  index: Vec3,
  resolution: Vec3,
): number {
  let shared = 0;
  for (let face = 0, stride = 1; face < FACES; face++) {
    const axis = face >> 1;
    const way = 2 * (face & 1) - 1;
    const wraps = index[axis] + way < 0 || index[axis] + way === resolution[axis];
    const wanted = wraps ? (twins?.[FACES * item + face] ?? -1) : item;
    const beyond = voxel + stride * way * (wraps ? 1 - resolution[axis] : 1);
    if (isListed(lists, beyond, wanted)) shared |= 1 << face;
    if (way > 0) stride *= resolution[axis];
  }
  return shared;
}

/** A voxel's entries descend. */
function isListed({ starts, entries }: VoxelLists, voxel: number, item: number): boolean {
  let low = starts[voxel];
  let high = starts[voxel + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (entries[middle] === item) return true;
    if (entries[middle] > item) low = middle + 1;
    else high = middle;
  }
  return false;
}

/** Copies of one item have the same `original`, and lie whole cells apart. */
function twinsOf<Item extends { center: Vec3 }>(
  items: readonly Item[],
  original: (item: Item) => object,
  cellSize: Vec3,
): Int32Array {
  const copies = new Map<object, number[]>();
  items.forEach((item, index) => copies.set(original(item), [...(copies.get(original(item)) ?? []), index]));
  const twins = new Int32Array(FACES * items.length);
  const tolerance = 0.5 * Math.min(...cellSize);
  items.forEach((item, index) => {
    for (let face = 0; face < FACES; face++) {
      const step = perAxis((axis) => (axis === AXES[face >> 1] ? cellSize[axis] : 0));
      const center = addScaled(item.center, step, face & 1 ? -1 : 1);
      twins[FACES * index + face] =
        copies.get(original(item))?.find((copy) => distance(items[copy].center, center) < tolerance) ?? -1;
    }
  });
  return twins;
}
