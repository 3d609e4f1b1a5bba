/** Finds the hubs and beams in a region of space. */
import { boxContains, clipLine, isEmptyBox, type Box } from '../math/box.ts';
import type { Stub } from '../hub/stub.ts';
import {
  add,
  AXES,
  clamp,
  dot,
  multiply,
  ORIGIN,
  perAxis,
  scale,
  subtract,
  type Vec3,
} from '../math/vector.ts';
import { cellsIn, inRange, overlapOf, shiftRange, type CellRange } from '../lattice/tiling.ts';
import {
  placementIn,
  type BeamItem,
  type HubItem,
  type Layer,
  type Layers,
  type Placement,
  type VoxelLists,
} from './layer.ts';

export interface PlacedHub {
  readonly key: number;
  readonly center: Vec3;
  readonly placement: Placement;
}

export interface PlacedBeam {
  readonly key: number;
  readonly farKey: number;
  readonly center: Vec3;
  readonly stub: Stub;
}

/** A hub or a beam, in world coordinates. */
export type LatticeElement = PlacedHub | PlacedBeam;

export const isHub = (element: LatticeElement): element is PlacedHub => 'placement' in element;

/** Tells elements apart, as the same one turns up in many voxels. */
export const nameOf = (element: LatticeElement): string =>
  isHub(element) ? `${element.key}` : `${element.key}-${element.farKey}`;

export const listed = ({ starts, entries }: VoxelLists, voxel: number): Uint32Array =>
  entries.subarray(starts[voxel], starts[voxel + 1]);

const voxelEdge = (layer: Layer): Vec3 => perAxis((axis) => layer.cellSize[axis] / layer.resolution[axis]);

/** Voxels are indexed on from the layer's origin, through all of its cells. */
export const voxelAt = (layer: Layer, point: Vec3): Vec3 =>
  perAxis((axis) =>
    Math.floor(((point[axis] - layer.origin[axis]) * layer.resolution[axis]) / layer.cellSize[axis]),
  );

const voxelRange = (layer: Layer, { min, max }: Box): CellRange => ({
  first: voxelAt(layer, min),
  last: voxelAt(layer, max),
});

/** An item of a layer as it stands in one cell, if it is present there. */
export function placeItem(layer: Layer, item: HubItem | BeamItem, cell: Vec3): LatticeElement | undefined {
  if (!inRange(item, cell)) return undefined;
  const center = add(add(layer.origin, multiply(cell, layer.cellSize)), item.center);
  const shift = dot(cell, layer.keyStrides);
  if ('stub' in item) return { key: item.key + shift, farKey: item.farKey + shift, center, stub: item.stub };
  const placement = placementIn(item, cell);
  return placement && { key: item.key + shift, center, placement };
}

/** Whether the patch takes over this element of the base. */
export const isReplaced = ({ replaced }: Layers, element: LatticeElement): boolean =>
  replaced.has(element.key) && (isHub(element) || replaced.has(element.farKey));

/** Whether the test holds for an element in the voxel. It stops at the first, as a voxel may hold thousands. */
function someElementInVoxel(
  layers: Layers,
  layer: Layer,
  index: Vec3,
  test: (element: LatticeElement) => boolean,
): boolean {
  const { resolution } = layer;
  const cell = perAxis((axis) => Math.floor(index[axis] / resolution[axis]));
  const [x, y, z] = subtract(index, multiply(cell, resolution));
  const voxel = x + resolution[0] * (y + resolution[1] * z);
  const someOf = (items: readonly (HubItem | BeamItem)[], { starts, entries }: VoxelLists): boolean => {
    // From the end of the list, where the earliest items are.
    for (let at = starts[voxel + 1] - 1; at >= starts[voxel]; at--) {
      const element = placeItem(layer, items[entries[at]], cell);
      if (element && !(layer === layers.base && isReplaced(layers, element)) && test(element)) return true;
    }
    return false;
  };
  // Beams come first: they are quicker to test, and often settle the question.
  return someOf(layer.beams, layer.beamLists) || someOf(layer.hubs, layer.hubLists);
}

export function elementsInVoxel(layers: Layers, layer: Layer, index: Vec3): LatticeElement[] {
  const elements: LatticeElement[] = [];
  someElementInVoxel(layers, layer, index, (element) => {
    elements.push(element);
    return false;
  });
  return elements;
}

/** Whether the test holds for one of the elements that may hold a point. */
export const someElementAt = (
  layers: Layers,
  point: Vec3,
  test: (element: LatticeElement) => boolean,
): boolean =>
  [layers.base, layers.patch].some(
    (layer) =>
      boxContains(layer.bounds, point) && someElementInVoxel(layers, layer, voxelAt(layer, point), test),
  );

const filledLayers = ({ base, patch }: Layers): Layer[] =>
  [base, patch].filter(({ bounds }) => !isEmptyBox(bounds));

const elementsOfLayerAt = (layers: Layers, layer: Layer, point: Vec3): LatticeElement[] =>
  boxContains(layer.bounds, point) ? elementsInVoxel(layers, layer, voxelAt(layer, point)) : [];

/** The elements that may hold a point. */
export const elementsAt = (layers: Layers, point: Vec3): LatticeElement[] =>
  elementsOfLayerAt(layers, layers.base, point).concat(elementsOfLayerAt(layers, layers.patch, point));

/** The elements that may reach into a box, each once. */
export function elementsIn(layers: Layers, box: Box): LatticeElement[] {
  const elements = new Map<string, LatticeElement>();
  for (const layer of filledLayers(layers)) {
    const { resolution } = layer;
    const voxels = overlapOf(voxelRange(layer, box), voxelRange(layer, layer.bounds));
    const cellOf = (index: Vec3): Vec3 => perAxis((axis) => Math.floor(index[axis] / resolution[axis]));
    for (const cell of cellsIn({ first: cellOf(voxels.first), last: cellOf(voxels.last) })) {
      const items = new Set<HubItem | BeamItem>();
      const within = shiftRange(voxels, scale(multiply(cell, resolution), -1));
      for (const [x, y, z] of cellsIn(
        overlapOf(within, { first: ORIGIN, last: subtract(resolution, [1, 1, 1]) }),
      )) {
        const voxel = x + resolution[0] * (y + resolution[1] * z);
        for (const entry of listed(layer.beamLists, voxel)) items.add(layer.beams[entry]);
        for (const entry of listed(layer.hubLists, voxel)) items.add(layer.hubs[entry]);
      }
      for (const item of items) {
        const element = placeItem(layer, item, cell);
        if (element && !(layer === layers.base && isReplaced(layers, element)))
          elements.set(nameOf(element), element);
      }
    }
  }
  return [...elements.values()];
}

/** The voxels of a layer along a ray, in order, each with the distance at which the ray enters it. */
export function* voxelsAlong(
  layer: Layer,
  origin: Vec3,
  direction: Vec3,
): Generator<[index: Vec3, enter: number]> {
  if (isEmptyBox(layer.bounds)) return;
  const [enter, leave] = clipLine(layer.bounds, origin, direction);
  const edge = voxelEdge(layer);
  const { first, last } = voxelRange(layer, layer.bounds);
  let t = Math.max(enter, 0);
  const start = voxelAt(
    layer,
    perAxis((axis) => origin[axis] + t * direction[axis]),
  );
  const index: [number, number, number] = [0, 0, 0];
  for (const axis of AXES) index[axis] = clamp(start[axis], first[axis], last[axis]);
  const exit = (axis: number): number =>
    direction[axis] === 0
      ? Infinity
      : (layer.origin[axis] + (index[axis] + (direction[axis] > 0 ? 1 : 0)) * edge[axis] - origin[axis]) /
        direction[axis];
  while (t <= leave && inRange({ first, last }, index)) {
    yield [index, t];
    const exits = AXES.map(exit);
    t = Math.min(...exits);
    const axis = exits.indexOf(t);
    index[axis] += Math.sign(direction[axis]);
  }
}
