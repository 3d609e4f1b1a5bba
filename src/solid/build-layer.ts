import { DesignError } from '../design/errors.ts';
import { pairsIn, type Progress } from '../hub/batches.ts';
import { sharpCouplings } from '../hub/fit.ts';
import { shapesOf } from '../hub/hub.ts';
import { profileOf } from '../hub/stub.ts';
import { cellsIn, rangeSize, shiftRange, type Tiling } from '../lattice/tiling.ts';
import { isEmptyBox, shiftBox, type Box } from '../math/box.ts';
import { IDENTITY } from '../math/rotation.ts';
import { add, dot, multiply, ORIGIN, perAxis, scale, subtract, type Vec3 } from '../math/vector.ts';
import { isReduced, solvedJoint, stubOf, type BareHub, type Joints } from './joints.ts';
import type { BeamItem, HubItem, Layer, Pending, Placement } from './layer.ts';
import { IN_ORDER, JointLibrary } from './shapes.ts';
import {
  beamCapsule,
  capsuleBox,
  chooseResolution,
  hubCapsule,
  listByVoxel,
  type Capsule,
} from './voxels.ts';

export interface LayerOptions {
  readonly onProgress?: Progress;
  /** With more pairs of stubs than this, a stand-in is made first. */
  readonly mostPairs?: number;
}

/** For each hub and beam. A stand-in is quicker to make with fewer. */
const VOXELS = { real: 8, standIn: 0.5 };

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
  const [bounds, outline] = [0, 1].map(() => ({
    min: [1, 1, 1].fill(Infinity),
    max: [1, 1, 1].fill(-Infinity),
  }));
  const take = (
    { min, max }: typeof bounds,
    { first, last }: HubItem | BeamItem,
    center: Vec3,
    radius: number,
  ) => {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], center[axis] - radius + first[axis] * cellSize[axis]);
      max[axis] = Math.max(max[axis], center[axis] + radius + last[axis] * cellSize[axis]);
    }
  };
  // Blends, and beams that do not bulge, lie within the hull of the hubs' spheres.
  for (const hub of hubs) {
    take(bounds, hub, hub.center, hub.reach);
    take(outline, hub, hub.center, (hub.placements.find(Boolean) as Placement).shape.radius);
  }
  for (const beam of beams) {
    const { from, to, radius } = beamCapsule(beam);
    for (const box of profileOf(beam.stub) === 'bulged' ? [bounds, outline] : [bounds]) {
      take(box, beam, from, radius);
      take(box, beam, to, radius);
    }
  }
  const asBox = ({ min, max }: typeof bounds): Box => ({
    min: perAxis((i) => min[i]),
    max: perAxis((i) => max[i]),
  });
  return { bounds: asBox(bounds), outline: asBox(outline) };
}

function withVoxels(layer: Omit<Layer, 'resolution' | 'hubLists' | 'beamLists'>, voxels: number): Layer {
  const [hubs, beams] = [layer.hubs.map(hubCapsule), layer.beams.map(beamCapsule)];
  const resolution = chooseResolution(layer.cellSize, Math.max(512, voxels), beams.length > 0 ? beams : hubs);
  const hubLists = listByVoxel(hubs, layer.cellSize, resolution);
  return { ...layer, resolution, hubLists, beamLists: listByVoxel(beams, layer.cellSize, resolution) };
}

/** The distinct shapes, and a placement for each hub. */
type Shaped = Pick<Layer, 'shapes'> & { readonly placements: readonly Placement[] };

function shapeHubs(joints: Joints, hubs: readonly BareHub[], onProgress?: Progress): Shaped {
  const library = new JointLibrary();
  const matches = Array.from(joints.fitEach(hubs, onProgress), (joint) => ({
    match: library.match(solvedJoint(joint)),
    reduced: isReduced(joint),
  }));
  const shapes = shapesOf(library.joints, onProgress);
  const placements = matches.map(({ match: { index, rotation, links }, reduced }) => ({
    shape: shapes[index],
    rotation,
    links,
    isReduced: reduced,
  }));
  return { shapes, placements };
}

function leaveSharp(hubs: readonly BareHub[]): Shaped {
  const shapes = shapesOf(
    hubs.map(({ radius, stubs }) => ({ radius, stubs, M: sharpCouplings(stubs.length) })),
  );
  return {
    shapes,
    placements: shapes.map((shape) => ({ shape, rotation: IDENTITY, links: IN_ORDER[shape.stubs.length] })),
  };
}

/** A layer of the given hubs and of the beams among them, each listed by itself. */
export function listedLayer(joints: Joints, keys: ReadonlySet<number>, options: LayerOptions = {}): Layer {
  const { network } = joints;
  const { onProgress, mostPairs = Infinity } = options;
  const hubs = [...keys].map((key) => joints.bareHub(key));

  const layerOf = ({ shapes, placements }: Shaped, pending?: Pending): Layer => {
    const items = hubs.map(({ key }, i) => {
      const { center } = network.hub(key);
      return {
        center,
        key,
        first: ORIGIN,
        last: ORIGIN,
        reach: placements[i].shape.reach,
        placements: [placements[i]],
      };
    });
    const beams: (BeamItem & { center: Vec3 })[] = [];
    items.forEach(({ center, key }, i) => {
      network.links(key).forEach(({ to }, link) => {
        if (to > key && keys.has(to))
          beams.push({ center, key, first: ORIGIN, last: ORIGIN, stub: hubs[i].stubs[link], farKey: to });
      });
    });
    const { bounds, outline } = boundsOf(items, beams, ORIGIN);
    const [origin, cellSize]: Vec3[] = isEmptyBox(bounds)
      ? [ORIGIN, [1, 1, 1]]
      : [bounds.min, subtract(bounds.max, bounds.min)];
    // Not by `subtract`: the engine would learn that its results live long, and put all that follow in old space.
    for (const list of [items, beams])
      for (const item of list)
        item.center = [item.center[0] - origin[0], item.center[1] - origin[1], item.center[2] - origin[2]];
    return withVoxels(
      {
        origin,
        cellSize,
        counts: [1, 1, 1],
        keyStrides: ORIGIN,
        bounds,
        outline,
        shapes,
        hubs: items,
        beams,
        pending,
      },
      Math.min(VOXELS[pending ? 'standIn' : 'real'] * (items.length + beams.length), 4e6),
    );
  };

  const finish = (): Layer => layerOf(shapeHubs(joints, hubs, onProgress));
  const isSlow = !joints.isSharp && hubs.reduce((pairs, hub) => pairs + pairsIn(hub), 0) > mostPairs;
  return isSlow ? layerOf(leaveSharp(hubs), { hubs, finish }) : finish();
}

/** A layer of one cell, however many times the tiling repeats it. */
export function tiledLayer(joints: Joints, tiling: Tiling): Layer {
  const { cell, keyStrides } = tiling;
  const { cellSize, counts } = tiling.plan;
  const { shapes, placements } = shapeHubs(
    joints,
    tiling.classes.map(({ site, first }) => joints.bareHub(tiling.keyAt(site, first))),
  );
  const placementsBySite = cell.sites.map(() => new Array<Placement | undefined>(27).fill(undefined));
  tiling.classes.forEach(({ site, sides }, i) => {
    placementsBySite[site][dot(sides, [1, 3, 9])] = placements[i];
  });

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
  const { bounds, outline } = boundsOf(hubs, beams, cellSize);
  return withVoxels(
    {
      origin: tiling.origin,
      cellSize,
      counts,
      keyStrides,
      bounds: shiftBox(bounds, tiling.origin),
      outline: shiftBox(outline, tiling.origin),
      shapes,
      hubs: hubs.flatMap((hub) => copies(hub, hubCapsule(hub))),
      beams: beams.flatMap((beam) => copies(beam, beamCapsule(beam))),
    },
    16 * beams.length,
  );
}
