import { DesignError } from '../design/errors.ts';
import type { Joint } from '../hub/active-set.ts';
import { batchesOf, runBatches, type Progress } from '../hub/batches.ts';
import { shapesOf, solveHubs, type HubShape, type Solutions } from '../hub/hub.ts';
import { profileOf } from '../hub/stub.ts';
import { cellsIn, rangeSize, shiftRange, type Tiling } from '../lattice/tiling.ts';
import { isEmptyBox, type Box } from '../math/box.ts';
import { add, dot, multiply, ORIGIN, perAxis, scale, subtract, type Vec3 } from '../math/vector.ts';
import { isReduced, stubOf, type Joints } from './joints.ts';
import type { BeamItem, HubItem, Layer, Placement } from './layer.ts';
import { JointLibrary, type Match } from './shapes.ts';
import {
  beamCapsule,
  capsuleBox,
  chooseResolution,
  hubCapsule,
  listByVoxel,
  type Capsule,
} from './voxels.ts';

/** Solves the first so many batches of a layer's joints. The hubs of the rest have no blends for now. */
export type Solver = (batches: readonly (readonly Joint[])[]) => readonly Solutions[];

export const solveAll = (batches: readonly (readonly Joint[])[], onProgress?: Progress): Solutions[] =>
  runBatches({ job: solveHubs, batches, onProgress });

/** A batch of about 15 ms. */
const PAIRS_TO_SOLVE = 2500;

/** For each hub and beam. A layer that is only shown while it is solved is quicker to make with fewer. */
const VOXELS = { solved: 8, unsolved: 1 };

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

interface MatchedHub {
  readonly match: Match;
  readonly isReduced: boolean;
}

const placementOf = (
  { match: { index, rotation, links }, isReduced }: MatchedHub,
  shapes: readonly HubShape[],
): Placement => ({ shape: shapes[index], rotation, links, isReduced });

/** A layer of the given hubs and of the beams among them, each listed by itself. */
export function listedLayer(
  joints: Joints,
  keys: ReadonlySet<number>,
  solve: Solver = solveAll,
  onProgress?: Progress,
): Layer {
  const { network } = joints;
  const library = new JointLibrary();
  const listed = [...keys];
  const matches: MatchedHub[] = [];
  const beams: BeamItem[] = [];
  for (const joint of joints.each(listed, onProgress)) {
    const key = listed[matches.length];
    matches.push({ match: library.match(joint), isReduced: isReduced(joint) });
    const { center } = network.hub(key);
    network.links(key).forEach(({ to }, link) => {
      if (to < key || !keys.has(to)) return;
      beams.push({ center, key, first: ORIGIN, last: ORIGIN, stub: joint.stubs[link], farKey: to });
    });
  }
  const batches = batchesOf(library.joints, PAIRS_TO_SOLVE);

  const layerWith = (solutions: readonly Solutions[]): Layer => {
    const shapes = batches.flatMap((batch, i) => shapesOf(batch, solutions.at(i)));
    const hubs = listed.map((key, i) => {
      const placement = placementOf(matches[i], shapes);
      const { center } = network.hub(key);
      return {
        center,
        key,
        first: ORIGIN,
        last: ORIGIN,
        reach: placement.shape.reach,
        placements: [placement],
      };
    });
    const { bounds, outline } = boundsOf(hubs, beams, ORIGIN);
    const origin = isEmptyBox(bounds) ? ORIGIN : bounds.min;
    for (const hub of hubs) hub.center = subtract(hub.center, origin);
    const isSolved = solutions.length === batches.length;
    return withVoxels(
      {
        origin,
        cellSize: isEmptyBox(bounds) ? [1, 1, 1] : subtract(bounds.max, origin),
        counts: [1, 1, 1],
        keyStrides: ORIGIN,
        bounds,
        outline,
        shapes,
        hubs,
        beams: beams.map(({ center, key, first, last, stub, farKey }) => ({
          center: subtract(center, origin),
          key,
          first,
          last,
          stub,
          farKey,
        })),
        unsolved: isSolved ? undefined : { batches, layerWith },
      },
      Math.min(VOXELS[isSolved ? 'solved' : 'unsolved'] * (hubs.length + beams.length), 4e6),
    );
  };
  return layerWith(solve(batches));
}

/** A layer of one cell, however many times the tiling repeats it. */
export function tiledLayer(joints: Joints, tiling: Tiling): Layer {
  const { cell, keyStrides } = tiling;
  const { cellSize, counts } = tiling.plan;
  const library = new JointLibrary();
  const matches = Array.from(
    joints.each(tiling.classes.map(({ site, first }) => tiling.keyAt(site, first))),
    (joint) => ({ match: library.match(joint), isReduced: isReduced(joint) }),
  );
  const shapes = shapesOf(library.joints, solveHubs(library.joints));
  const placementsBySite = cell.sites.map(() => new Array<Placement | undefined>(27).fill(undefined));
  tiling.classes.forEach(({ site, sides }, i) => {
    placementsBySite[site][dot(sides, [1, 3, 9])] = placementOf(matches[i], shapes);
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
  return withVoxels(
    {
      origin: ORIGIN,
      cellSize,
      counts,
      keyStrides,
      ...boundsOf(hubs, beams, cellSize),
      shapes,
      hubs: hubs.flatMap((hub) => copies(hub, hubCapsule(hub))),
      beams: beams.flatMap((beam) => copies(beam, beamCapsule(beam))),
    },
    16 * beams.length,
  );
}
