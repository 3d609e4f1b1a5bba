/** One layer as one texture. docs/rendering.md tabulates the records. */
import type { Box } from '../math/box.ts';
import type { HubShape } from '../hub/hub.ts';
import { IDENTITY, type Rotation } from '../math/rotation.ts';
import { axialPosition, profileOf, radiusRange } from '../hub/stub.ts';
import { add, AXES, scale, subtract, type Vec3 } from '../math/vector.ts';
import type { CellRange } from '../lattice/tiling.ts';
import type { BeamItem, HubItem, Layer } from '../solid/layer.ts';
import { footlessOf, type Footless } from './footless.ts';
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
  readonly footless?: Footless;
}

/** Writes all but the blends at once. Those can then come from other threads, and be shown as they do. */
export class LayerPacker {
  private readonly layer: Layer;
  private readonly writer: TexelWriter;
  private readonly grid: PackedGrid;
  /** The texels that point to each shape's tree. A shape is written once, and its hubs share it. */
  private readonly users = new Map<HubShape, number[]>();

  constructor(layer: Layer) {
    const { shapes, beams, hubs } = layer;
    const writer = new TexelWriter(
      roomForShapes(shapes) + 4 * (hubs.length + beams.length) + roomForGrid(layer),
    );
    for (const shape of shapes) this.users.set(shape, []);
    this.layer = layer;
    this.writer = writer;
    this.grid = packGrid(writer, layer, {
      beams: beams.map((beam) => packBeam(writer, beam, layer)),
      hubs: hubs.map((hub) => packHub(writer, hub, layer, this.users)),
    });
  }

  /** Solves and packs the shapes, unless that has been done. */
  add(shapes: readonly HubShape[], packed?: PackedShapes): this {
    const trees = packed ? appendShapes(this.writer, packed) : writeShapes(this.writer, shapes);
    shapes.forEach((shape, i) => {
      for (const address of this.users.get(shape) ?? []) {
        this.writer.setInteger(address, 2, trees[2 * i]);
        this.writer.setInteger(address, 3, trees[2 * i + 1]);
      }
      this.users.delete(shape);
    });
    return this;
  }

  /** While shapes are missing it is a copy, and more can be added. */
  finish(): PackedLayer {
    const { layer, grid } = this;
    const { origin, cellSize, counts, keyStrides, resolution, bounds } = layer;
    const repetition = repeats(layer) ? repetitionOf(layer) : undefined;
    const { words, width, height } = this.writer.finish();
    const texels = { words: this.users.size > 0 ? words.slice() : words, width, height };
    const isSolved = !layer.pending && this.users.size === 0;
    return {
      origin,
      cellSize,
      counts,
      keyStrides,
      resolution,
      bounds,
      extent: extentOf(layer),
      repetition,
      isSolved,
      grid,
      texels,
    };
  }
}

export const packLayer = (layer: Layer): PackedLayer => new LayerPacker(layer).add(layer.shapes).finish();

const repeats = ({ keyStrides }: Layer): boolean => keyStrides.some((stride) => stride !== 0);

function repetitionOf(layer: Layer): Repetition {
  const { hubs, beams } = layer;
  const ranges = beams.map(({ stub }) => radiusRange(stub));
  const reach = hubs.reduce((most, hub) => Math.max(most, hub.reach), 0);
  return {
    thickest: ranges.reduce((most, [, thickest]) => Math.max(most, thickest), reach),
    thinnest: ranges.reduce((least, [thinnest]) => Math.min(least, thinnest), reach),
    footless: footlessOf(layer),
  };
}

/**
 * The layer's bounds reach out to the hubs' balls, and in that margin a tiling lists beams that are absent. Its
 * outline is enough where it holds every sphere's blends: in a tiling, unless the beams bulge or have feet.
 */
function extentOf(layer: Layer): Box {
  const { beams, shapes, bounds, outline, cellSize } = layer;
  if (!repeats(layer) || beams.some(({ stub }) => profileOf(stub) === 'bulged')) return bounds;
  if (shapes.some(({ spokes }) => spokes)) return bounds;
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
function packHub(writer: TexelWriter, hub: HubItem, layer: Layer, users: Map<HubShape, number[]>): number {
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
    users.get(shape)?.push(at + 1);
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
