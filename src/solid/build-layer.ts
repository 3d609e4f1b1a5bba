import { DesignError } from '../design/errors.ts';
import { boxOfPoints, isEmptyBox, joinBoxes, type Box } from '../math/box.ts';
import { profileOf } from '../hub/stub.ts';
import { add, dot, multiply, ORIGIN, perAxis, scale, subtract, type Vec3 } from '../math/vector.ts';
import { cellsIn, rangeSize, shiftRange, type Tiling } from '../lattice/tiling.ts';
import { stubOf, type Joints } from './joints.ts';
import type { BeamItem, HubItem, Layer, Placement } from './layer.ts';
import { ShapeLibrary } from './shapes.ts';
import {
  beamCapsule,
  capsuleBox,
  chooseResolution,
  hubCapsule,
  listByVoxel,
  type Capsule,
} from './voxels.ts';

export type Progress = (fraction: number) => void;

/** How many cells of a tiling one hub or beam may span. */
const WIDEST_ITEM = 200;

function tooThickForCell({ plan }: Tiling, beams: readonly BeamItem[]): DesignError {
  const { radius, midRadius = radius, cellSize } = plan;
  const short = (value: number) => Number(value.toPrecision(3));
  const shortest = Math.min(...beams.map(({ stub }) => stub.length));
  const fits = shortest / 2 < radius ? ` Hubs stay apart below a radius of ${short(shortest / 2)} mm.` : '';
  return new DesignError(
    midRadius > radius ? 'lattice.midRadius' : 'lattice.radius',
    `is too large for the cell: the beams would be ${short(2 * Math.max(radius, midRadius))} mm thick, in a cell ` +
      `of ${cellSize.map(short).join(' × ')} mm. Make them thinner, or the cell larger.${fits}`,
  );
}

function boundsOf(
  hubs: readonly HubItem[],
  beams: readonly BeamItem[],
  cellSize: Vec3,
): Pick<Layer, 'bounds' | 'outline'> {
  const around = <Item extends HubItem | BeamItem>(
    items: readonly Item[],
    capsuleOf: (item: Item) => Capsule,
  ): Box =>
    boxOfPoints(
      items.flatMap((item) => {
        const { min, max } = capsuleBox(capsuleOf(item));
        return [add(min, multiply(item.first, cellSize)), add(max, multiply(item.last, cellSize))];
      }),
    );
  // Blends, and beams that do not bulge, lie within the hull of the hubs' spheres.
  const sphereOf = ({ center, placements }: HubItem): Capsule => ({
    from: center,
    to: center,
    radius: (placements.find(Boolean) as Placement).shape.radius,
  });
  const bulged = beams.filter(({ stub }) => profileOf(stub) === 'bulged');
  return {
    bounds: joinBoxes(around(hubs, hubCapsule), around(beams, beamCapsule)),
    outline: joinBoxes(around(hubs, sphereOf), around(bulged, beamCapsule)),
  };
}

function withVoxels(layer: Omit<Layer, 'resolution' | 'hubLists' | 'beamLists'>, voxels: number): Layer {
  const [hubs, beams] = [layer.hubs.map(hubCapsule), layer.beams.map(beamCapsule)];
  const resolution = chooseResolution(layer.cellSize, voxels, beams.length > 0 ? beams : hubs);
  const hubLists = listByVoxel(hubs, layer.cellSize, resolution);
  return { ...layer, resolution, hubLists, beamLists: listByVoxel(beams, layer.cellSize, resolution) };
}

/** A layer of the given hubs and of the beams among them, each listed by itself. */
export function listedLayer(joints: Joints, keys: ReadonlySet<number>, onProgress?: Progress): Layer {
  const { network } = joints;
  const shapes = new ShapeLibrary();
  const hubs: HubItem[] = [];
  const beams: BeamItem[] = [];
  for (const key of keys) {
    const joint = joints.at(key);
    const placement = shapes.place(joint);
    const { center } = network.hub(key);
    hubs.push({
      center,
      key,
      first: ORIGIN,
      last: ORIGIN,
      reach: placement.shape.reach,
      placements: [placement],
    });
    network.links(key).forEach(({ to }, link) => {
      if (to < key || !keys.has(to)) return;
      beams.push({ center, key, first: ORIGIN, last: ORIGIN, stub: joint.stubs[link], farKey: to });
    });
    if (hubs.length % 256 === 0) onProgress?.(hubs.length / keys.size);
  }

  const { bounds, outline } = boundsOf(hubs, beams, ORIGIN);
  const origin = isEmptyBox(bounds) ? ORIGIN : bounds.min;
  const local = <Item extends HubItem | BeamItem>(item: Item): Item => ({
    ...item,
    center: subtract(item.center, origin),
  });
  return withVoxels(
    {
      origin,
      cellSize: isEmptyBox(bounds) ? [1, 1, 1] : subtract(bounds.max, origin),
      counts: [1, 1, 1],
      keyStrides: ORIGIN,
      bounds,
      outline,
      hubs: hubs.map(local),
      beams: beams.map(local),
    },
    Math.min(Math.max(512, 8 * (hubs.length + beams.length)), 4e6),
  );
}

/** A layer of one cell, however many times the tiling repeats it. */
export function tiledLayer(joints: Joints, tiling: Tiling): Layer {
  const { cell, keyStrides } = tiling;
  const { cellSize, counts } = tiling.plan;
  const shapes = new ShapeLibrary();
  const placementsBySite = cell.sites.map(() => new Array<Placement | undefined>(27).fill(undefined));
  for (const { site, sides, first } of tiling.classes) {
    placementsBySite[site][dot(sides, [1, 3, 9])] = shapes.place(joints.at(tiling.keyAt(site, first)));
  }

  const centerOf = (site: number): Vec3 => multiply(cell.sites[site].position, cellSize);
  const hubs = placementsBySite
    .map((placements, site): HubItem => {
      const reach = Math.max(...placements.map((placement) => placement?.shape.reach ?? 0));
      return { center: centerOf(site), key: site, ...tiling.siteRange(site), reach, placements };
    })
    .filter(({ reach }) => reach > 0);
  const beams = cell.struts.flatMap((strut): BeamItem[] => {
    const range = tiling.strutRange(strut);
    if (rangeSize(range) === 0) return [];
    const link = {
      to: tiling.keyAt(strut.to, add(range.first, strut.step)),
      midRadius: tiling.plan.midRadius,
    };
    const stub = stubOf(tiling, tiling.keyAt(strut.from, range.first), link);
    const farKey = tiling.keyAt(strut.to, strut.step);
    return [{ center: centerOf(strut.from), key: strut.from, ...range, stub, farKey }];
  });

  /** The item's copies, from this cell and from others, that reach into this cell. */
  const copies = <Item extends HubItem | BeamItem>(item: Item, capsule: Capsule): Item[] => {
    const { min, max } = capsuleBox(capsule);
    const steps = {
      first: perAxis((axis) => Math.ceil(-max[axis] / cellSize[axis])),
      last: perAxis((axis) => Math.floor(1 - min[axis] / cellSize[axis])),
    };
    if (rangeSize(steps) > WIDEST_ITEM) throw tooThickForCell(tiling, beams);
    return [...cellsIn(steps)].map((step) => ({
      ...item,
      ...shiftRange(item, scale(step, -1)),
      center: add(item.center, multiply(step, cellSize)),
      key: item.key + dot(step, keyStrides),
      ...('farKey' in item && { farKey: item.farKey + dot(step, keyStrides) }),
    }));
  };
  return withVoxels(
    {
      origin: ORIGIN,
      cellSize,
      counts,
      keyStrides,
      ...boundsOf(hubs, beams, cellSize),
      hubs: hubs.flatMap((hub) => copies(hub, hubCapsule(hub))),
      beams: beams.flatMap((beam) => copies(beam, beamCapsule(beam))),
    },
    Math.max(512, 16 * beams.length),
  );
}
