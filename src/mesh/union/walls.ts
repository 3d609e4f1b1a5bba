/** Meshes any solid with walls: a few booleans of its walls with the hubs that come near them. */
import { formatCount, quote } from '../../design/errors.ts';
import type { Progress } from '../../hub/batches.ts';
import type { Primitive } from '../../lattice/walls/primitive.ts';
import { wallDistance, type Walls } from '../../lattice/walls/walls.ts';
import { growBoxBy } from '../../math/box.ts';
import { rotate } from '../../math/rotation.ts';
import { add, distance, ORIGIN } from '../../math/vector.ts';
import type { ContactGraph } from '../../solid/contacts.ts';
import { placedHub } from '../../solid/hub-groups.ts';
import type { PlacedHub } from '../../solid/lookup.ts';
import type { Solid } from '../../solid/solid.ts';
import { thinnestRadius } from '../../solid/thinnest.ts';
import type { HubShell, HubShells } from '../hub-shells.ts';
import { COARSEST, MeshError, roundingIn } from '../limits.ts';
import { bodiesOf } from './bodies.ts';
import { SAG } from './body.ts';
import { uniteBodies } from './boolean.ts';
import { solesOf } from './foot.ts';
import { Booleans, combine, type Term, type Volume } from './manifold.ts';
import type { UnitedPiece } from './piece.ts';
import { PrimitiveMesher } from './primitives.ts';
import { mendSeams } from './seams.ts';
import { Shares } from './shares.ts';
import { beamSurface, read } from './surface.ts';
import { zoneOf } from './zones.ts';

interface WallJob {
  readonly tolerance: number;
  readonly shells: HubShells;
  readonly graph: ContactGraph;
  readonly onProgress: Progress;
}

/** Of the solid's diagonal: how far beyond it the endless primitives are cut off. */
const ROOM = 0.03;

/** Vertices of the hubs at the walls. They go through each boolean whole, which must fit in WebAssembly's 4 GB. */
const MAX_POINTS = 1.5e6;

/** The hubs that are not meshed alone. */
interface Sorted {
  readonly inContact: PlacedHub[];
  readonly near: PlacedHub[];
  /** Nothing of these is left. */
  readonly beyond: Set<number>;
}

function sortHubs(solid: Solid, walls: Walls, graph: ContactGraph, tolerance: number): Sorted {
  const sorted: Sorted = { inContact: [], near: [], beyond: new Set() };
  for (const key of solid.network.keys()) {
    const hub = placedHub(solid, key);
    const zone = zoneOf(walls, hub, tolerance);
    if (zone === 'beyond') sorted.beyond.add(key);
    else if (graph.hasContact(key)) sorted.inContact.push(hub);
    else if (zone === 'near' || hub.placement.shape.spokes) sorted.near.push(hub);
  }
  return sorted;
}

function shellsOf(
  { network }: Solid,
  hubs: readonly PlacedHub[],
  shells: HubShells,
  onProgress: Progress,
): HubShell[] {
  let points = 0;
  return hubs.map(({ key, placement }, done) => {
    onProgress(done / hubs.length);
    let shell: HubShell;
    try {
      shell = shells.of(placement.shape);
    } catch (error) {
      throw error instanceof MeshError
        ? new MeshError(`At hub ${quote(network.hub(key).id)}, ${error.message}.`)
        : error;
    }
    if ((points += shell.positions.length / 3) <= MAX_POINTS) return shell;
    throw new MeshError(
      `The ${formatCount(hubs.length)} hubs at the walls need more than ${formatCount(MAX_POINTS)} vertices. Use a coarser tolerance or larger cells, or export slices.`,
    );
  });
}

/** For the feet whose spheres come out of their walls. */
function soleTerms(booleans: Booleans, walls: Walls, hubs: readonly PlacedHub[], tolerance: number): Term[] {
  return hubs.flatMap(({ center, placement: { shape, rotation } }) => {
    const { radius, spokes } = shape;
    if (!spokes || wallDistance(walls, center, radius).distance < tolerance / 2 - radius) return [];
    return solesOf(shape, tolerance).map((points, i) => {
      const surface = { ...beamSurface(center, shape.stubs[i]), rotation };
      const cloud = points.map((point) => add(center, rotate(rotation, point)));
      return {
        place: center,
        make: () => booleans.hullOf(cloud, (_, corner) => read(surface, corner).normal),
      };
    });
  });
}

/**
 * The solid but for the hubs that lie clear in the core, as one piece, which is open toward those.
 * Vertices on a cut or at the rim of a foot lie on facets, and so only within the tolerance of the surface.
 */
export async function uniteWithWalls(
  solid: Solid,
  walls: Walls,
  { tolerance: asked, shells, graph, onProgress }: WallJob,
): Promise<{ united: UnitedPiece; isUnited: (key: number) => boolean }> {
  const stage = (from: number, to: number) => (done: number) => onProgress(from + done * (to - from));
  const tolerance = Math.min(asked, COARSEST * (thinnestRadius(solid) ?? Infinity));
  const { inContact, near, beyond } = sortHubs(solid, walls, graph, tolerance);
  const [nearKeys, contactKeys] = [near, inContact].map((hubs) => new Set(hubs.map(({ key }) => key)));
  const isAdded = (key: number): boolean => nearKeys.has(key) || contactKeys.has(key);
  const isUnited = (key: number): boolean => isAdded(key) || beyond.has(key);
  const booleans = await Booleans.load();

  const shares = new Shares(solid.network, tolerance, (key) => !isUnited(key));
  const turn = (0.5 * inContact.length) / (inContact.length + near.length || 1);
  const bodies = bodiesOf(solid, [...contactKeys], SAG * tolerance, stage(0, turn / 4));
  shares.addUnion(uniteBodies(booleans, bodies, tolerance, stage(turn / 4, turn)), bodies, isAdded);
  const rounding = roundingIn(solid.bounds);
  shellsOf(solid, near, shells, stage(turn, 0.5)).forEach((shell, i) =>
    shares.addHub(near[i], shell, shell.clearance < rounding, isAdded),
  );

  const box = growBoxBy(solid.bounds, ROOM * distance(solid.bounds.min, solid.bounds.max));
  const mesher = new PrimitiveMesher(booleans, box, tolerance);
  const termOf = (primitive: Primitive, name: string): Term => ({
    place: ORIGIN,
    make: () => mesher.volumeOf(primitive, name, stage(0.5, 0.65)),
  });
  const linings = [
    ...walls.linings.map((lining) => termOf(lining, 'the part')),
    ...soleTerms(booleans, walls, [...near, ...inContact], tolerance),
  ];
  const limits = walls.limits.map((limit) =>
    mesher.volumeOf(limit, limit.kind === 'mesh' && limit.isInverted ? 'the cutout' : 'the part'),
  );
  const steps: ['add' | 'intersect', Volume][] = [];
  if (linings.length > 0) steps.push(['add', booleans.uniteAll(linings)]);
  if (limits.length > 0)
    steps.push(['intersect', limits.reduce((all, limit) => combine(all, 'intersect', limit))]);
  if (walls.bodies.length > 0)
    steps.push([
      'add',
      booleans.uniteAll(walls.bodies.map((body, index) => termOf(body, `bodies[${index}]`))),
    ]);

  let whole = booleans.volumeOf(shares.mesh(), shares.shading);
  for (const [done, [how, volume]] of steps.entries()) {
    stage(0.65, 0.85)((done + 1) / (steps.length + 1));
    whole = combine(whole, how, volume);
  }
  onProgress(0.85);
  const united = mendSeams(booleans.trianglesOf(whole), shares, walls, tolerance, stage(0.85, 1));
  if (
    united.triangles.length === 0 &&
    nearKeys.size + contactKeys.size + beyond.size === solid.network.hubCount
  )
    throw new MeshError('The cuts leave nothing of the design, so there is nothing to mesh.');
  onProgress(1);
  return { united, isUnited };
}
