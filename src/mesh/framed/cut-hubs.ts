/**
 * Meshes the hubs and beams that the core's sides cut. A hub is meshed whole, along planes that face no particular way,
 * and only then cut. So the hubs on opposite sides of a tiling come from one mesh, and match vertex for vertex.
 */
import { signOf } from '../../design/sides.ts';
import { beamStubs, isOwnWall, type Joint } from '../../hub/active-set.ts';
import { HubShape } from '../../hub/hub.ts';
import type { Link } from '../../lattice/network.ts';
import { growBoxBy, isEmptyBox, overlapBoxes, shiftBox, type Box } from '../../math/box.ts';
import { scalePlane, type MutablePlane, type Plane } from '../../math/plane.ts';
import { IDENTITY, rotate, type Rotation } from '../../math/rotation.ts';
import { memoize } from '../../math/storage.ts';
import { COINCIDENT } from '../../math/tolerance.ts';
import { addScaled, ORIGIN } from '../../math/vector.ts';
import { planeFrom, shareBox, sidesThrough } from '../../solid/cuts.ts';
import { placedHub } from '../../solid/hub-groups.ts';
import { stubOf } from '../../solid/joints.ts';
import { turnedJoint } from '../../solid/layer.ts';
import { IN_ORDER, JointLibrary } from '../../solid/shapes.ts';
import type { Solid } from '../../solid/solid.ts';
import { beamCapsule, capsuleBox } from '../../solid/voxels.ts';
import { meshHub, ringPlanOf, type GivenRing } from '../hub-mesh.ts';
import { HubShells } from '../hub-shells.ts';
import type { HubMesh } from '../types.ts';
import { cutShell, type Cut, type CutShell } from './cut-shell.ts';
import { cutTube, heightsOver, levelsBetween, tubePoint, type CutTube } from './cut-tube.ts';

/** A beam near a side. Without a `tube` it is wholly in the core, or else `isBeyond` it. */
export interface NearBeam {
  readonly tube?: CutTube;
  readonly cuts: readonly Cut[];
  readonly isBeyond: boolean;
}

const CLEAR: NearBeam = { cuts: [], isBeyond: false };

/** Keeps what has been made, by a name. */
function kept<Value>(known: Map<string, Value>, name: string, make: () => Value): Value {
  if (!known.has(name)) known.set(name, make());
  return known.get(name) as Value;
}

const nameOfNumbers = (numbers: readonly number[]): string =>
  numbers.map((x) => Math.round(x / COINCIDENT)).join();

/** The planes as they would be if all faced up their axes, in an order of their own. */
const unturned = (cuts: readonly Cut[]): Plane[] =>
  cuts.map(({ side, plane }) => scalePlane(plane, -signOf(side)).map((x) => x + 0) as MutablePlane);

export class CutHubs {
  private readonly solid: Solid;
  private readonly core: Box;
  private readonly whole: HubShells;
  private readonly ringPlanOf: (shape: HubShape) => ReturnType<typeof ringPlanOf>;
  private readonly tubes = new Map<string, CutTube>();
  private readonly library = new JointLibrary();
  /** By the library's joints. */
  private readonly likeMeshes: HubMesh[] = [];
  private readonly meshes = memoize((_: HubShape) => new Map<string, HubMesh>());
  private readonly shells = memoize((_: HubMesh) => new Map<string, CutShell>());

  constructor(solid: Solid, core: Box, whole: HubShells) {
    const { tolerance } = whole;
    this.whole = whole;
    this.solid = solid;
    this.core = core;
    this.ringPlanOf = memoize((shape) => ringPlanOf(shape, tolerance));
  }

  /** The beam from a hub along one of its links, to a hub with a greater key. */
  beam(key: number, link: Link): NearBeam {
    const { network } = this.solid;
    const { center } = network.hub(key);
    const stub = stubOf(network, key, link);
    const box = capsuleBox(beamCapsule({ center, stub }));
    if (isEmptyBox(overlapBoxes(this.core, growBoxBy(box, stub.length)))) return { ...CLEAR, isBeyond: true };
    const near = this.cutsThrough(box, key);
    if (near.length === 0) return CLEAR;
    const [own, far] = [this.ringAt(key, link.to), this.ringAt(link.to, key)];
    const limit = Math.min(own.limit, far.limit);
    const levels = levelsBetween(stub, own.level, stub.k - far.level, limit);
    // A hub may put its ring a trifle elsewhere than it planned.
    const heights = near.map(({ plane }) => heightsOver(plane, stub, levels).map((height) => height / limit));
    const cuts = near.filter((_, i) => heights[i][0] < 1 && heights[i][1] > -1);
    const isBeyond = heights.some(([, highest]) => highest <= -1);
    if (cuts.length === 0) return { cuts, isBeyond };
    const planes = unturned(cuts);
    const name = nameOfNumbers([...stub.G, stub.k, stub.radius, limit, ...levels, ...planes.flat()]);
    return { tube: kept(this.tubes, name, () => cutTube(stub, levels, planes, limit)), cuts, isBeyond };
  }

  /** In the world's axes, with its rings in the order of its placement. `tubes` are by the hub's links. */
  shell(key: number, tubes: readonly (CutTube | undefined)[]): CutShell | undefined {
    const { placement } = placedHub(this.solid, key);
    const { shape, rotation, links } = placement;
    const { network } = this.solid;
    const cuts = this.cutsThrough(shiftBox(shareBox(placement), network.hub(key).center), key);
    if (cuts.length === 0 && !tubes.some(Boolean)) return undefined;
    const joint = turnedJoint(placement);
    const rings = beamStubs(joint).map((_, i) => {
      const tube = tubes[links[i]];
      return tube && givenRing(tube, network.links(key)[links[i]].to > key);
    });
    // A foot ends on its own wall already.
    const planes = unturned(cuts.filter(({ plane }) => !isOwnWall(joint, plane)));
    const numbers = [...rotation, ...planes, ...rings.flatMap((ring) => ring?.points ?? [ORIGIN])].flat();
    const mesh = kept(this.meshes(shape), nameOfNumbers(numbers), () => {
      if (rings.some(Boolean)) return meshHub(joint, this.whole.tolerance, { planes, rings });
      if (planes.length > 0) return this.meshOfLike(joint, planes);
      return turnedMesh(this.whole.meshOf(shape), rotation, IN_ORDER[shape.stubs.length]);
    });
    return kept(this.shells(mesh), cuts.map(({ plane }) => plane).join(), () =>
      cutShell(mesh, cuts, shape.radius),
    );
  }

  /** Hubs that differ only by a turn, planes included, are meshed once. */
  private meshOfLike(joint: Joint, planes: readonly Plane[]): HubMesh {
    const cuts = planes.flatMap((plane) => [plane, scalePlane(plane, -1)]);
    const { index, rotation, links } = this.library.match({ ...joint, cuts });
    const mesh = (this.likeMeshes[index] ??= meshHub(joint, this.whole.tolerance, { planes, rings: [] }));
    return turnedMesh(mesh, rotation, links);
  }

  private cutsThrough(box: Box, key: number): Cut[] {
    const { center, radius } = this.solid.network.hub(key);
    return sidesThrough(this.core, box).map((side) => ({
      side,
      plane: planeFrom(this.core, side, center, radius),
    }));
  }

  private ringAt(key: number, far: number): { level: number; limit: number } {
    const { shape, links } = placedHub(this.solid, key).placement;
    const link = this.solid.network.links(key).findIndex(({ to }) => to === far);
    const { levels, limit } = this.ringPlanOf(shape);
    return { level: levels[links.indexOf(link)], limit };
  }
}

/** The ring at a tube's start; or at its end, as the far hub sees it, and so the other way round. */
function givenRing(tube: CutTube, isStart: boolean): GivenRing {
  const { stub, levels, meridians, limit } = tube;
  const level = levels[isStart ? 0 : levels.length - 1];
  const points = meridians.map((_, j) => tubePoint(tube, level, j));
  if (isStart) return { level, points, limit };
  return {
    level: stub.k - level,
    limit,
    points: points.reverse().map((point) => addScaled(point, stub.direction, -stub.length)),
  };
}

/** Ring i becomes ring `links[i]`. */
function turnedMesh(mesh: HubMesh, rotation: Rotation, links: readonly number[]): HubMesh {
  if (rotation === IDENTITY && links.every((link, i) => link === i)) return mesh;
  const [positions, normals] = [mesh.positions.slice(), mesh.normals.slice()];
  for (const vectors of [positions, normals]) {
    for (let at = 0; at < vectors.length; at += 3)
      vectors.set(rotate(rotation, [vectors[at], vectors[at + 1], vectors[at + 2]]), at);
  }
  return { ...mesh, positions, normals, rings: mesh.rings.map((_, i) => mesh.rings[links.indexOf(i)]) };
}
