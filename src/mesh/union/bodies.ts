/** The bodies whose union is the shares of the hubs in contact. */
import { formatCount } from '../../design/errors.ts';
import { bit, everyStub, membersOf, type ActiveSet, type Joint } from '../../hub/active-set.ts';
import { isCrowded } from '../../hub/fit.ts';
import { activePiece } from '../../hub/hub-field.ts';
import type { HubShape } from '../../hub/hub.ts';
import { axialPosition, halfwayLevel, sectionRadius, type Stub } from '../../hub/stub.ts';
import { rotate } from '../../math/rotation.ts';
import { add, lerp, scale, type Vec3 } from '../../math/vector.ts';
import { placedHub } from '../../solid/hub-groups.ts';
import { stubOf } from '../../solid/joints.ts';
import type { PlacedHub } from '../../solid/lookup.ts';
import type { Solid } from '../../solid/solid.ts';
import { meshHub } from '../hub-mesh.ts';
import { MeshError } from '../limits.ts';
import { beamBody, SAG, sphereBody, twistOf, type BeamEnd, type Body } from './body.ts';
import { skirtOf } from './foot.ts';
import { hubSurface, piecesOf } from './surface.ts';

// The bodies that carry a hub's sphere and blends. A hub can be meshed only with stubs that do not crowd each other, but the
// stubs of one blend never do. So the stubs are put in groups, each a hub of its own, until every blend has one.

/** About the centre of a shape. */
interface HubModel {
  readonly bodies: readonly { readonly points: readonly Vec3[]; readonly triangles: number[] }[];
  /** By stub, the rings of the first body, from which those beams go on. */
  readonly rings: ReadonlyMap<number, readonly number[]>;
}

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

/** Undefined if no stub can be meshed with the sphere. */
function modelHub(shape: HubShape, sag: number): HubModel | undefined {
  // A foot is made only where all of it fits.
  const groups = shape.spokes ? [everyStub(shape)] : groupStubs(shape, sag);
  if (groups.length === 0) return undefined;
  const rings = new Map<number, readonly number[]>();
  const isIn = (set: number, group: number): boolean => (set & ~group) === 0;

  const bodies = groups.map((group, rank) => {
    const members = membersOf(group);
    const mesh = meshHub(shape.spokes ? shape : subJoint(shape, members), sag);
    const triangles = [...mesh.triangles];
    const p = mesh.positions;
    let points = Array.from({ length: p.length / 3 }, (_, v): Vec3 => [p[3 * v], p[3 * v + 1], p[3 * v + 2]]);
    mesh.rings.forEach(({ level, vertices }, i) => {
      const stub = shape.stubs[members[i]];
      // The tip stops short of any lid. A foot's ring can lie very near to that.
      const [ring, lid] = [level, halfwayLevel(stub)].map((each) => axialPosition(stub, each));
      const tip =
        points.push(scale(stub.direction, Math.min(ring + sectionRadius(stub, level) / 8, lid))) - 1;
      vertices.forEach((vertex, j) => triangles.push(vertex, vertices[(j + 1) % vertices.length], tip));
      if (rank === 0) rings.set(members[i], [...vertices]);
    });
    if (shape.spokes) {
      const { drop, tip } = skirtOf(shape, sag / SAG);
      const apex = points.push(tip) - 1;
      mesh.rim.forEach((vertex, j, rim) => {
        points[vertex] = add(points[vertex], drop);
        triangles.push(rim[(j + 1) % rim.length], vertex, apex);
      });
    }
    if (rank === 0) return { points, triangles };

    // Only the new blends may show. The rest is sunk under the facets of the bodies that already have it.
    const own = [...shape.sets].filter((set) => isIn(set, group));
    const pieces = piecesOf(shape, own);
    const shown = new Set<number>();
    for (let corner = 0; corner < mesh.triangles.length; corner += 3) {
      const [a, b, c] = triangles.slice(corner, corner + 3);
      const middle = lerp(lerp(points[a], points[b], 0.5), points[c], 1 / 3);
      const { set } = activePiece(shape, pieces, middle) as ActiveSet;
      const isNew = own.includes(set) && !groups.slice(0, rank).some((earlier) => isIn(set, earlier));
      if (isNew) shown.add(a).add(b).add(c);
    }
    const sunk = Math.max(0.5, 1 - ((SUNK + rank / RANKS_PER_SAG) * sag) / shape.radius);
    // No two bodies should share a vertex or a facet, so those that show give way by a trifle.
    const raised = 1 - (rank * sag) / (RAISED_RANKS_PER_SAG * shape.radius);
    points = points.map((point, vertex) => scale(point, shown.has(vertex) ? raised : sunk));
    return { points, triangles };
  });
  return { bodies, rings };
}

/** The model's bodies in world coordinates, and the rings of the first by the hub's links. */
function placeModel(model: HubModel, hub: PlacedHub): { bodies: Body[]; rings: Map<number, Vec3[]> } {
  const {
    center,
    placement: { rotation, links },
  } = hub;
  const surface = hubSurface(hub);
  const bodies = model.bodies.map(({ points, triangles }) => ({
    surface,
    triangles,
    points: points.map((point) => add(center, rotate(rotation, point))),
  }));
  const rings = new Map<number, Vec3[]>();
  for (const [stub, ring] of model.rings)
    rings.set(
      links[stub],
      ring.map((vertex) => bodies[0].points[vertex]),
    );
  return { bodies, rings };
}

/** Vertices of all bodies together. WebAssembly has 4 GB, and a union must fit in that. */
const MAX_POINTS = 4e6;

/** Closed meshes whose union is the shares of the given hubs, with facets at most `sag` from the surface. */
export function bodiesOf(
  solid: Solid,
  keys: readonly number[],
  sag: number,
  onProgress: (done: number) => void,
): Body[] {
  const { network } = solid;
  const bodies: Body[] = [];
  let [points, hubsDone] = [0, 0];
  const take = (body: Body): void => {
    bodies.push(body);
    points += body.points.length;
    // The first hubs tell early of a union that is far too large.
    const foreseen = hubsDone < 64 ? 0 : (points * keys.length) / hubsDone;
    if (points <= MAX_POINTS && foreseen <= 2 * MAX_POINTS) return;
    throw new MeshError(
      `the ${formatCount(keys.length)} hubs whose parts run into each other need more than ` +
        `${formatCount(MAX_POINTS)} vertices: use a coarser tolerance, or thinner beams`,
    );
  };
  const models = new Map<HubShape, HubModel | undefined>();
  /** For each of the hubs, where its beams start, by the hubs that they lead to. */
  const starts = new Map(keys.map((key) => [key, new Map<number, Vec3[]>()]));

  for (const [key, rings] of starts) {
    onProgress(hubsDone++ / keys.length);
    const { center, radius } = network.hub(key);
    const links = network.links(key);
    const hub = placedHub(solid, key);
    const { shape } = hub.placement;
    if (!models.has(shape)) models.set(shape, modelHub(shape, sag));
    const model = models.get(shape);
    if (model) {
      const placed = placeModel(model, hub);
      placed.bodies.forEach(take);
      for (const [link, ring] of placed.rings) rings.set(links[link].to, ring);
    } else {
      const stubs = links.map((link) => stubOf(network, key, link));
      const body = sphereBody(center, radius, stubs, sag, twistOf(bodies.length));
      if (body) take(body);
    }
  }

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
      take(beamBody({ key, farKey: link.to, center, stub, start, end }, sag, twistOf(bodies.length)));
    }
  }
  return bodies;
}
