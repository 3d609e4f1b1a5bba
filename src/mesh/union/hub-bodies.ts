/**
 * The bodies that carry a hub's sphere and blends. A hub can be meshed only with stubs that do not crowd each other, but the
 * stubs of one blend never do. So the stubs are put in groups, each a hub of its own, until every blend has one.
 */
import { bit, everyStub, membersOf, type Joint } from '../../hub/active-set.ts';
import { isCrowded } from '../../hub/fit.ts';
import type { HubShape } from '../../hub/hub.ts';
import { axialPosition, halfwayLevel, sectionRadius, type Stub } from '../../hub/stub.ts';
import { rotate } from '../../math/rotation.ts';
import { add, scale, type Vec3 } from '../../math/vector.ts';
import type { PlacedHub } from '../../solid/lookup.ts';
import type { HubShell } from '../hub-shells.ts';
import { pointOf } from '../triangles.ts';
import { SAG } from './body.ts';
import { skirtOf } from './foot.ts';
import type { Soup } from './soup.ts';
import { hubSurface, Pieces } from './surface.ts';

/** The groups of a hub's stubs, and a shell for each. There are none if no stub can be meshed with the sphere. */
export interface Model {
  readonly groups: readonly number[];
  readonly shells: HubShell[];
  readonly isClear?: boolean;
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

/** The groups of a hub in contact, and the joint that is meshed for each. A foot is made only where all of it fits. */
export function planHub(shape: HubShape, sag: number): { groups: number[]; joints: Joint[] } {
  if (shape.spokes) return { groups: [everyStub(shape)], joints: [shape] };
  const groups = groupStubs(shape, sag);
  return { groups, joints: groups.map((group) => subJoint(shape, membersOf(group))) };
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
export function addHub(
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
