/** One layer as one texture. docs/rendering.md tabulates the records. */
import type { Box } from '../math/box.ts';
import type { HubShape } from '../hub/hub.ts';
import { IDENTITY, type Rotation } from '../math/rotation.ts';
import { axialPosition, profileOf, radiusRange } from '../hub/stub.ts';
import { add, AXES, scale, subtract, type Vec3 } from '../math/vector.ts';
import type { CellRange } from '../lattice/tiling.ts';
import type { BeamItem, HubItem, Layer } from '../solid/layer.ts';
import { packGrid, roomForGrid, type PackedGrid } from './pack-grid.ts';
import { appendShapes, roomForShapes, writeShapes, type PackedShapes } from './pack-shape.ts';
import { TexelWriter, type Texels } from './texels.ts';

export interface PackedLayer {
  readonly origin: Vec3;
  readonly cellSize: Vec3;
  readonly counts: Vec3;
  readonly keyStrides: Vec3;
  readonly resolution: Vec3;
  readonly bounds: Box;
  readonly texels: Texels;
  readonly grid: PackedGrid;
  /** Where rays need to look: within `bounds`, and close around the solid. */
  readonly extent: Box;
  /** Undefined if the layer does not repeat. */
  readonly repetition?: Repetition;
  /** False while some hubs lack their blends. */
  readonly isSolved: boolean;
}

/** What tracer.ts needs to know of a tiling. */
export interface Repetition {
  /** The largest radius of a beam or of a hub's ball. */
  readonly thickest: number;
  /** The smallest radius of a beam. */
  readonly thinnest: number;
}

/** `ready` may hold the first so many of the layer's shapes. */
export function packLayer(layer: Layer, ready: readonly PackedShapes[] = []): PackedLayer {
  const { shapes } = layer;
  const writer = new TexelWriter(
    roomForShapes(shapes) + 4 * (layer.hubs.length + layer.beams.length) + roomForGrid(layer),
  );
  // A shape is written once, and its hubs share the tree.
  const appended = ready.flatMap((batch) => appendShapes(writer, batch));
  const trees = appended.concat(writeShapes(writer, shapes.slice(appended.length / 2)));
  const indices = new Map(shapes.map((shape, index) => [shape, 2 * index]));
  const tree = (shape: HubShape, end: number): number => trees[(indices.get(shape) as number) + end];
  const beams = layer.beams.map((beam) => packBeam(writer, beam, layer));
  const hubs = layer.hubs.map((hub) => packHub(writer, hub, layer, tree));
  const grid = packGrid(writer, layer, { beams, hubs });
  const { origin, cellSize, counts, keyStrides, resolution, bounds } = layer;
  return {
    origin,
    cellSize,
    counts,
    keyStrides,
    resolution,
    bounds,
    extent: extentOf(layer),
    repetition: repeats(layer) ? repetitionOf(layer) : undefined,
    isSolved: !layer.unsolved,
    grid,
    texels: writer.finish(),
  };
}

const repeats = ({ keyStrides }: Layer): boolean => keyStrides.some((stride) => stride !== 0);

function repetitionOf({ hubs, beams }: Layer): Repetition {
  const ranges = beams.map(({ stub }) => radiusRange(stub));
  const reach = hubs.reduce((most, hub) => Math.max(most, hub.reach), 0);
  return {
    thickest: ranges.reduce((most, [, thickest]) => Math.max(most, thickest), reach),
    thinnest: ranges.reduce((least, [thinnest]) => Math.min(least, thinnest), reach),
  };
}

/**
 * The layer's bounds reach out to the hubs' balls, and in that margin a tiling lists beams that are absent. Its
 * outline is enough where it holds every sphere's blends: in a tiling, unless the beams bulge.
 */
function extentOf(layer: Layer): Box {
  const { beams, bounds, outline, cellSize } = layer;
  if (!repeats(layer) || beams.some(({ stub }) => profileOf(stub) === 'bulged')) return bounds;
  const margin = scale(cellSize, 1e-3);
  return { min: subtract(outline.min, margin), max: add(outline.max, margin) };
}

/**
 * The cells in which an item is present, in one word. Each axis has a byte for the first cell, from −128, as an item
 * spans 200 cells at most. It also has two bits for how many cells it has fewer than the layer's count plus one.
 */
function packPresence({ first, last }: CellRange, { counts }: Layer): number {
  return AXES.reduce<number>((word, axis) => {
    const spare = counts[axis] - (last[axis] - first[axis]);
    return word | ((first[axis] + 128) << (8 * axis)) | (spare << (24 + 2 * axis));
  }, 0);
}

/**
 * At z along the axis the beam's squared radius is r² + G² − z², a quadratic in z. Expanding it here, in
 * float64, spares the shader the cancellation in S − G², which would roughen long thin beams.
 */
function packBeam(writer: TexelWriter, beam: BeamItem, layer: Layer): number {
  const { center, stub, key, farKey } = beam;
  const slope = stub.length / stub.k;
  const b = stub.G[3];
  const address = writer.reserve(4);
  writer.setFloats(address, center[0], center[1], center[2]);
  writer.setInteger(address, 3, packPresence(beam, layer));
  writer.setFloats(address + 1, ...stub.direction, axialPosition(stub, 0));
  writer.setFloats(
    address + 2,
    stub.radius ** 2 + b ** 2,
    slope * b,
    slope ** 2 - 1,
    axialPosition(stub, stub.k),
  );
  writer.setFloats(address + 3, 0, 0, stub.length);
  writer.setInteger(address + 3, 0, key);
  writer.setInteger(address + 3, 1, farKey);
  return address;
}

/** The placements follow the hub. An absent one stays zero, which the shader sees in its radius. */
function packHub(
  writer: TexelWriter,
  hub: HubItem,
  layer: Layer,
  tree: (shape: HubShape, end: number) => number,
): number {
  const address = writer.reserve(2 + 2 * hub.placements.length);
  writer.setFloats(address, ...hub.center);
  writer.setInteger(address, 3, packPresence(hub, layer));
  writer.setInteger(address + 1, 0, hub.key);
  hub.placements.forEach((placement, index) => {
    if (!placement) return;
    const { shape, rotation } = placement;
    const at = address + 2 + 2 * index;
    if (rotation === IDENTITY) writer.setFloats(at, 0, 0, 0, 1);
    else writer.setFloats(at, ...quaternionOf(rotation));
    writer.setFloats(at + 1, shape.radius, shape.reach, 0);
    writer.setInteger(at + 1, 2, tree(shape, 0));
    writer.setInteger(at + 1, 3, tree(shape, 1));
  });
  return address;
}

/** The rows of the matrix 4 q qᵀ are all multiples of q. The one with the largest diagonal entry is the most precise. */
function quaternionOf([X, Y, Z]: Rotation): [x: number, y: number, z: number, w: number] {
  const [xy, xz, yz] = [X[1] + Y[0], Z[0] + X[2], Y[2] + Z[1]];
  const [xw, yw, zw] = [Y[2] - Z[1], Z[0] - X[2], X[1] - Y[0]];
  const rows = [
    [1 + X[0] - Y[1] - Z[2], xy, xz, xw],
    [xy, 1 - X[0] + Y[1] - Z[2], yz, yw],
    [xz, yz, 1 - X[0] - Y[1] + Z[2], zw],
    [xw, yw, zw, 1 + X[0] + Y[1] + Z[2]],
  ];
  const [x, y, z, w] =
    rows[rows.reduce((best, row, index) => (row[index] > rows[best][best] ? index : best), 0)];
  const norm = Math.hypot(x, y, z, w);
  return [x / norm, y / norm, z / norm, w / norm];
}
