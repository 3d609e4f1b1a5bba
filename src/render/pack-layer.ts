/** One layer as one texture. docs/rendering.md tabulates the records. */
import type { Box } from '../geometry/box.ts';
import type { HubShape } from '../geometry/hub.ts';
import { axialPosition, profileOf, radiusRange } from '../geometry/stub.ts';
import { add, scale, subtract, type Vec3 } from '../geometry/vector.ts';
import type { BeamItem, HubItem, Layer, Placement } from '../solid/layer.ts';
import { packGrid, type PackedGrid } from './pack-grid.ts';
import { packShape } from './pack-shape.ts';
import { TexelWriter, type Texels } from './texels.ts';

export interface PackedLayer {
  readonly origin: Vec3;
  readonly cellSize: Vec3;
  readonly keyStrides: Vec3;
  readonly resolution: Vec3;
  readonly bounds: Box;
  readonly texels: Texels;
  readonly grid: PackedGrid;
  /** Where rays need to look: within `bounds`, and close around the solid. */
  readonly extent: Box;
}

export function packLayer(layer: Layer): PackedLayer {
  const writer = new TexelWriter();
  const tree = once((shape: HubShape) => packShape(writer, shape));
  const table = once((placements: HubItem['placements']) => packPlacements(writer, placements, tree));
  const beams = layer.beams.map((beam) => packBeam(writer, beam));
  const hubs = layer.hubs.map((hub) => packHub(writer, hub, table(hub.placements)));
  const grid = packGrid(writer, layer, { beams, hubs });
  const { origin, cellSize, keyStrides, resolution, bounds } = layer;
  return {
    origin,
    cellSize,
    keyStrides,
    resolution,
    bounds,
    extent: extentOf(layer),
    grid,
    texels: writer.finish(),
  };
}

/**
 * The layer's bounds reach out to the hubs' balls, and in that margin a tiling lists beams that are absent. Its
 * outline is enough where it holds every sphere's blends: in a tiling, unless the beams bulge.
 */
function extentOf({ beams, bounds, outline, keyStrides, cellSize }: Layer): Box {
  if (keyStrides.every((stride) => stride === 0) || beams.some(({ stub }) => profileOf(stub) === 'bulged'))
    return bounds;
  const margin = scale(cellSize, 1e-3);
  return { min: subtract(outline.min, margin), max: add(outline.max, margin) };
}

/** What items share is written once, and they share its address. */
function once<Shared>(pack: (shared: Shared) => number): (shared: Shared) => number {
  const addresses = new Map<Shared, number>();
  return (shared) => {
    const address = addresses.get(shared) ?? pack(shared);
    addresses.set(shared, address);
    return address;
  };
}

/**
 * At z along the axis the beam's squared radius is r² + G² − z², a quadratic in z. Expanding it here, in
 * float64, spares the shader the cancellation in S − G², which would roughen long thin beams.
 */
function packBeam(writer: TexelWriter, { center, stub, first, last, key, farKey }: BeamItem): number {
  const slope = stub.length / stub.k;
  const b = stub.G[3];
  const address = writer.reserve(6);
  writer.setFloats(address, ...center, radiusRange(stub)[1]);
  writer.setFloats(address + 1, ...stub.direction, axialPosition(stub, stub.k));
  writer.setFloats(address + 2, stub.radius ** 2 + b ** 2, slope * b, slope ** 2 - 1, axialPosition(stub, 0));
  writer.setIntegers(address + 3, ...first, key);
  writer.setIntegers(address + 4, ...last, farKey);
  writer.setFloats(address + 5, stub.length, 0, 0);
  return address;
}

function packHub(writer: TexelWriter, hub: HubItem, table: number): number {
  const address = writer.reserve(3);
  writer.setFloats(address, ...hub.center, hub.reach);
  writer.setIntegers(address + 1, ...hub.first, hub.key);
  writer.setIntegers(address + 2, ...hub.last, hub.placements.length === 1 ? table : -table);
  return address;
}

/** An absent placement stays zero, which the shader sees in its radius. */
function packPlacements(
  writer: TexelWriter,
  placements: readonly (Placement | undefined)[],
  tree: (shape: HubShape) => number,
): number {
  const table = writer.reserve(3 * placements.length);
  placements.forEach((placement, index) => {
    if (!placement) return;
    const { shape, rotation } = placement;
    const address = table + 3 * index;
    writer.setFloats(address, ...rotation[0], shape.radius);
    writer.setFloats(address + 1, ...rotation[1], shape.reach);
    writer.setFloats(address + 2, ...rotation[2]);
    writer.setInteger(address + 2, 3, tree(shape));
  });
  return table;
}
