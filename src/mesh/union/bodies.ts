/** The bodies whose union is the shares of the hubs in contact. */
import { formatCount } from '../../design/errors.ts';
import { bit, everyStub, membersOf, type Joint } from '../../hub/active-set.ts';
import type { Progress } from '../../hub/batches.ts';
import { isCrowded } from '../../hub/fit.ts';
import type { HubShape } from '../../hub/hub.ts';
import { axialPosition, halfwayLevel, sectionRadius, type Stub } from '../../hub/stub.ts';
import { groupBy } from '../../math/disjoint-sets.ts';
import { rotate } from '../../math/rotation.ts';
import { add, scale, type Vec3 } from '../../math/vector.ts';
import type { ContactGraph } from '../../solid/contacts.ts';
import { placedHub } from '../../solid/hub-groups.ts';
import { stubOf } from '../../solid/joints.ts';
import type { PlacedHub } from '../../solid/lookup.ts';
import type { Solid } from '../../solid/solid.ts';
import type { HubShell, HubShells } from '../hub-shells.ts';
import { MeshError, roundingIn } from '../limits.ts';
import { idsByShape, makeShells, withShells } from '../shell-queue.ts';
import { pointOf } from '../triangles.ts';
import { addBeam, addSphere, SAG, type BeamEnd } from './body.ts';
import { skirtOf } from './foot.ts';
import { Soup } from './soup.ts';
import { hubSurface, Pieces } from './surface.ts';

export interface BodyJob {
  readonly keys: readonly number[];
  readonly graph: ContactGraph;
  readonly tolerance: number;
  /** A hub without a contact has the shell that it would have alone. */
  readonly shells: HubShells;
}

/** The groups of a hub's stubs, and a shell for each. There are none if no stub can be meshed with the sphere. */
interface Model {
  readonly groups: readonly number[];
  readonly shells: HubShell[];
  readonly isClear?: boolean;
}

// The bodies that carry a hub's sphere and blends. A hub can be meshed only with stubs that do not crowd each other, but the
// stubs of one blend never do. So the stubs are put in groups, each a hub of its own, until every blend has one.

/** In sags: how deep a later body's hidden vertices lie, safely under facets that are one sag deep. */
const SUNK = 2.5;

/** Each later body lies a little deeper than the one before. Where it shows, that must cost little of the tolerance. */
const [RANKS_PER_SAG, RAISED_RANKS_PER_SAG] = [7, 64];

/** The first group takes every stub that it can, so that the most creases are exact from the start. */
function groupStubs({ stubs, sets }: HubShape, sag: number): number[] {
  const hasRoom = (stub: Stub): boolean => {
    const halfway = halfwayLevel(stub);
    return halfway < stub.k && axialPosition(stub, halfway) - Math.max(0, axialPosition(stub, 0)) > sag;
  };
  const isFree = (group: number): boolean => {
    const members = membersOf(group).map((i) => stubs[i]);
    return members.every((stub) => hasRoom(stub) && !isCrowded(stub, members));
  };
  const gather = (offers: readonly number[]): number =>
    offers.reduce((taken, set) => ((set & ~taken) !== 0 && isFree(taken | set) ? taken | set : taken), 0);
  const longestFirst = [...stubs.keys()].sort((i, j) => stubs[j].length - stubs[i].length).map(bit);
  const groups: number[] = [];
  let left = [...sets].filter(isFree);
  for (let group = gather([...left, ...longestFirst]); group !== 0; group = gather(left)) {
    groups.push(group);
    left = left.filter((set) => (set & ~group) !== 0);
  }
  return groups;
}

function subJoint({ radius, stubs, M }: Joint, members: readonly number[]): Joint {
  const couplings = members.flatMap((i) => members.map((j) => M[i * stubs.length + j]));
  return { radius, stubs: members.map((i) => stubs[i]), M: Float64Array.from(couplings) };
}

/**
 * By how much to scale each vertex of a later group's shell. Only its new blends may show. The rest is sunk under the
 * facets of the bodies that already have it.
 */
function scalesOf(shape: HubShape, groups: readonly number[], rank: number, shell: HubShell, sag: number) {
  const isIn = (set: number, group: number): boolean => (set & ~group) === 0;
  const own = [...shape.sets].filter((set) => isIn(set, groups[rank]));
  const fresh = new Set(own.filter((set) => !groups.slice(0, rank).some((earlier) => isIn(set, earlier))));
  const pieces = new Pieces(shape, own);
  const sunk = Math.max(0.5, 1 - ((SUNK + rank / RANKS_PER_SAG) * sag) / shape.radius);
  // No two bodies should share a vertex or a facet, so those that show give way by a trifle.
  const raised = 1 - (rank * sag) / (RAISED_RANKS_PER_SAG * shape.radius);
  const { positions: p, triangles } = shell;
  const scales = new Float64Array(p.length / 3).fill(sunk);
  const middle = new Float64Array(3);
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const [a, b, c] = [triangles[corner], triangles[corner + 1], triangles[corner + 2]];
    for (let axis = 0; axis < 3; axis++)
      middle[axis] = (p[3 * a + axis] + p[3 * b + axis] + p[3 * c + axis]) / 3;
    if (fresh.has(pieces.activeAt(middle).set)) scales[a] = scales[b] = scales[c] = raised;
  }
  return { scales, sunk };
}

/** Adds a body for each group. Gives the rings of the first, from which those beams go on, by the hub's links. */
function addHub(
  soup: Soup,
  hub: PlacedHub,
  { groups, shells, isClear }: Model,
  sag: number,
  rounding: number,
) {
  const { shape, rotation, links } = hub.placement;
  const surface = hubSurface(hub);
  const inWorld = (point: Vec3): Vec3 => add(hub.center, rotate(rotation, point));
  const rings = new Map<number, number[]>();
  shells.forEach((shell, rank) => {
    const { scales, sunk = 1 } = rank > 0 ? scalesOf(shape, groups, rank, shell, sag) : {};
    const skirt = shape.spokes ? skirtOf(shape, sag / SAG) : undefined;
    const first = soup.vertexCount;
    for (let vertex = 0; 3 * vertex < shell.positions.length; vertex++) {
      const point = scale(pointOf(shell.positions, vertex), scales?.[vertex] ?? 1);
      soup.addVertex(inWorld(skirt && shell.rim.includes(vertex) ? add(point, skirt.drop) : point));
    }
    soup.addTriangles(shell.triangles, first);
    const members = membersOf(groups[rank]);
    shell.rings.forEach(({ level, vertices }, i) => {
      const stub = shape.stubs[members[i]];
      // The tip stops short of any lid. A foot's ring can lie very near to that.
      const [along, lid] = [level, halfwayLevel(stub)].map((each) => axialPosition(stub, each));
      const tip = scale(stub.direction, sunk * Math.min(along + sectionRadius(stub, level) / 8, lid));
      const ring = Array.from(vertices, (vertex) => first + vertex);
      soup.addFan(ring, inWorld(tip), rank === 0);
      if (rank === 0) rings.set(links[members[i]], ring);
    });
    if (skirt) soup.addFan(Array.from(shell.rim, (vertex) => first + vertex).reverse(), inWorld(skirt.tip));
    soup.endBody({ surface, isClear, isSuspect: rank > 0 || shell.clearance < rounding });
  });
  return rings;
}

/** Vertices of all bodies together. They take some 3 GB by the end. */
const MAX_POINTS = 6e6;

/** The first hubs tell early of a union that is far too large. */
const FORETELLING_HUBS = 64;

function checkSize({ vertexCount }: Soup, hubsDone: number, hubCount: number): void {
  const foreseen = hubsDone < FORETELLING_HUBS ? 0 : (vertexCount * hubCount) / hubsDone;
  if (vertexCount <= MAX_POINTS && foreseen <= 2 * MAX_POINTS) return;
  throw new MeshError(
    `The ${formatCount(hubCount)} hubs that run into each other or into walls need more than ` +
      `${formatCount(MAX_POINTS)} vertices. Use a coarser tolerance or fewer beams, or export slices.`,
  );
}

/** For each hub, the rings at which its beams start, by the hubs that they lead to. */
type Starts = Map<number, Map<number, number[]>>;

async function addHubs(
  soup: Soup,
  solid: Solid,
  { keys, graph, tolerance, shells }: BodyJob,
  onProgress: Progress,
) {
  const { network } = solid;
  const [sag, rounding] = [SAG * tolerance, roundingIn(solid.bounds)];
  const starts: Starts = new Map();
  const add = (hub: PlacedHub, model: Model): void => {
    const { center, radius } = network.hub(hub.key);
    const links = network.links(hub.key);
    const rings = addHub(soup, hub, model, sag, rounding);
    if (model.groups.length === 0)
      addSphere(
        soup,
        center,
        radius,
        links.map((link) => stubOf(network, hub.key, link)),
        sag,
      );
    starts.set(hub.key, new Map([...rings].map(([link, ring]) => [links[link].to, ring])));
    checkSize(soup, starts.size, keys.length);
  };

  const inContact = keys.filter((key) => graph.hasContact(key)).map((key) => placedHub(solid, key));
  // Hubs of one shape come together, so that their shells can be let go. A foot is made only where all of it fits.
  const alike = groupBy(inContact, (hub) => hub.placement.shape).map((hubs) => {
    const { shape } = hubs[0].placement;
    const groups = shape.spokes ? [everyStub(shape)] : groupStubs(shape, sag);
    return {
      hubs,
      groups,
      joints: groups.map((group) => (shape.spokes ? shape : subJoint(shape, membersOf(group)))),
    };
  });
  await withShells(
    alike.flatMap(({ joints }) => joints),
    sag,
    async (next) => {
      for (const { hubs, groups } of alike) {
        onProgress(starts.size / keys.length);
        const model: Model = { groups, shells: [] };
        while (model.shells.length < groups.length)
          model.shells.push(await next(network.hub(hubs[0].key).id));
        for (const hub of hubs) add(hub, model);
      }
    },
  );

  const before = starts.size / keys.length;
  const ids = idsByShape(solid, keys, (key) => !starts.has(key));
  await makeShells(shells, ids, (done) => onProgress(before + done * (1 - before)));
  for (const hub of keys.filter((key) => !starts.has(key)).map((key) => placedHub(solid, key))) {
    const { shape } = hub.placement;
    add(hub, { groups: [everyStub(shape)], shells: [shells.of(shape)], isClear: true });
  }
  return starts;
}

/** Closed meshes whose union is the shares of the given hubs. */
export async function bodiesOf(solid: Solid, job: BodyJob, onProgress: Progress): Promise<Soup> {
  const { network } = solid;
  const [soup, sag] = [new Soup(), SAG * job.tolerance];
  const starts = await addHubs(soup, solid, job, onProgress);
  for (const [key, rings] of starts) {
    const { shape, links } = placedHub(solid, key).placement;
    for (const [index, link] of network.links(key).entries()) {
      const farRings = starts.get(link.to);
      if (farRings && link.to < key) continue;
      const start = rings.get(link.to) ?? 'sphere';
      const end: BeamEnd = farRings ? (farRings.get(key) ?? 'sphere') : 'lid';
      // A lid goes where the share ends, which beside a foot is not the middle.
      const { share } = shape.stubs[links.indexOf(index)];
      const [{ center }, stub] = [network.hub(key), { ...stubOf(network, key, link), share }];
      addBeam(soup, { key, farKey: link.to, center, stub, start, end }, sag);
    }
    checkSize(soup, starts.size, starts.size);
  }
  return soup;
}
