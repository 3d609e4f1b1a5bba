/**
 * The graph of an import while it is being cleaned. Each change gives the new members, how many places it
 * changed, and the most that anything moved, in millimetres.
 */
import { MAX_VALENCE } from '../../design/limits.ts';
import { boxOfPoints } from '../../math/box.ts';
import { PointGrid } from '../../math/point-grid.ts';
import { closestOnSegments } from '../../math/segment.ts';
import { distance, lerp, perAxis, type Vec3 } from '../../math/vector.ts';

export interface Joint {
  readonly id: string;
  center: Vec3;
  radius: number;
}

export interface Member {
  readonly from: Joint;
  readonly to: Joint;
  /** The file's own radii at the two ends. A joint may be larger. */
  readonly radii: readonly [number, number];
}

export function membersAt(members: readonly Member[]): Map<Joint, Member[]> {
  const at = new Map<Joint, Member[]>();
  for (const member of members) {
    for (const end of [member.from, member.to])
      if (at.get(end)?.push(member) === undefined) at.set(end, [member]);
  }
  return at;
}

const farEnd = (member: Member, end: Joint): Joint => (member.from === end ? member.to : member.from);

export const lengthOf = ({ from, to }: Member): number => distance(from.center, to.center);
export const radiusAt = ({ radii }: Member, t: number): number => radii[0] + t * (radii[1] - radii[0]);
const ownRadius = (member: Member, end: Joint): number => member.radii[member.from === end ? 0 : 1];

/** Without members from a joint to itself, and with the thickest of any that join the same two. */
export function distinct(members: readonly Member[], onRepeat?: (radiusChange: number) => void): Member[] {
  const kept: Member[] = [];
  const places = new Map<Joint, Map<Joint, number>>();
  for (const member of members) {
    const { from, to } = member;
    if (from === to) continue;
    const place = places.get(from)?.get(to) ?? places.get(to)?.get(from);
    if (place === undefined)
      places.set(from, (places.get(from) ?? new Map<Joint, number>()).set(to, kept.push(member) - 1));
    else {
      onRepeat?.(
        Math.max(...[from, to].map((end) => Math.abs(ownRadius(member, end) - ownRadius(kept[place], end)))),
      );
      if (radiusAt(member, 0.5) > radiusAt(kept[place], 0.5)) kept[place] = member;
    }
  }
  return kept;
}

export type Result = [members: Member[], count: number, move: number];

/** Makes one joint of the ends of each member for which `merge` returns one of them, shortest first. */
function contract(
  members: Member[],
  isDue: (a: Joint, b: Joint) => boolean,
  merge: (a: Joint, b: Joint) => Joint,
  most = Infinity,
): Result {
  const heirs = new Map<Joint, Joint>();
  const heirOf = (joint: Joint): Joint => {
    for (let heir; (heir = heirs.get(joint));) joint = heir;
    return joint;
  };
  const origins = new Map<Joint, Vec3>();
  for (;;) {
    const before = heirs.size;
    const due = members.filter(({ from, to }) => isDue(from, to)).sort((a, b) => lengthOf(a) - lengthOf(b));
    if (due.length === 0) break;
    const neighbours = new Map(
      [...membersAt(members)].map(([joint, own]) => [joint, own.map((member) => farEnd(member, joint))]),
    );
    for (const { from, to } of due) {
      const [a, b] = [heirOf(from), heirOf(to)];
      if (a === b || !isDue(a, b)) continue;
      const around = new Set([a, b].flatMap((joint) => neighbours.get(joint) ?? []).map(heirOf));
      const valence = around.size - 2;
      // A part's last beam stays: without it the part would be gone.
      if (valence > most || (valence === 0 && most < Infinity)) continue;
      for (const joint of [a, b]) if (!origins.has(joint)) origins.set(joint, joint.center);
      const kept = merge(a, b);
      heirs.set(kept === a ? b : a, kept);
      neighbours.set(kept, [...around]);
    }
    if (heirs.size === before) break;
    members = distinct(
      members.map((member) => ({ ...member, from: heirOf(member.from), to: heirOf(member.to) })),
    );
  }
  const move = [...origins].reduce(
    (most, [joint, origin]) => Math.max(most, distance(origin, heirOf(joint).center)),
    0,
  );
  return [members, heirs.size, move];
}

/** No beam joins a sphere to one inside it. The larger takes over the smaller's beams. */
export const absorbNested = (members: Member[]): Result =>
  contract(
    members,
    (a, b) => distance(a.center, b.center) <= Math.abs(a.radius - b.radius) * (1 + 1e-6),
    (a, b) => (a.radius >= b.radius ? a : b),
  );

/** A joint between two members is a corner if the way through it is longer than the straight one by this factor: a turn of 35°. */
const CORNER = 1.05;

/** Of two joints that are drawn together, the one of the higher rank stays where it is. */
const RANK = { inRun: 0, junction: 1, freeEnd: 2 } as const;

function rankOf(joint: Joint, own: readonly Member[]): number {
  if (own.length !== 2) return own.length === 1 ? RANK.freeEnd : RANK.junction;
  const straight = distance(farEnd(own[0], joint).center, farEnd(own[1], joint).center);
  return lengthOf(own[0]) + lengthOf(own[1]) > CORNER * straight ? RANK.junction : RANK.inRun;
}

/**
 * A beam whose two spheres overlap has room for no fillet at a right angle. So that the lattice does not shrink,
 * free ends stay, and a joint in a face of the lattice's box stays in that face.
 */
export function collapseShort(members: Member[]): Result {
  const ranks = new Map([...membersAt(members)].map(([joint, own]) => [joint, rankOf(joint, own)]));
  const { min, max } = boxOfPoints([...ranks.keys()].map(({ center }) => center));
  const weights = new Map<Joint, number>();
  const merge = (a: Joint, b: Joint): Joint => {
    const [one, two] = [weights.get(a) ?? 1, weights.get(b) ?? 1];
    const [first, second] = [a, b].map((joint) => ranks.get(joint) as number);
    const rank = Math.max(first, second);
    const between =
      first === second ? lerp(a.center, b.center, two / (one + two)) : (first > second ? a : b).center;
    const center = perAxis((axis) => {
      const outer = [a.center[axis], b.center[axis]].filter((x) => x === min[axis] || x === max[axis]);
      return outer.length === 1 && rank !== RANK.freeEnd ? outer[0] : between[axis];
    });
    weights.set(a, one + two);
    ranks.set(a, rank);
    return Object.assign(a, { center, radius: Math.max(a.radius, b.radius) });
  };
  const isDue = (a: Joint, b: Joint): boolean =>
    distance(a.center, b.center) < a.radius + b.radius &&
    (ranks.get(a) !== RANK.freeEnd || ranks.get(b) !== RANK.freeEnd);
  return contract(members, isDue, merge, MAX_VALENCE);
}

/** How far, as a share of its radius, the surface may move where a joint is taken out of a straight run. */
const STRAIGHT = 0.002;

export function mergeCollinear(members: Member[]): Result {
  const at = membersAt(members);
  const kept = new Set(members);
  let [count, move] = [0, 0];
  for (const [joint, own] of at) {
    if (own.length !== 2) continue;
    const [from, to] = own.map((member) => farEnd(member, joint));
    const whole: Member = { from, to, radii: [ownRadius(own[0], from), ownRadius(own[1], to)] };
    const [t] = closestOnSegments(from.center, to.center, joint.center, joint.center);
    const radii = [joint.radius, ...own.map((member) => ownRadius(member, joint))];
    const change =
      distance(joint.center, lerp(from.center, to.center, t)) +
      Math.max(...radii.map((radius) => Math.abs(radius - radiusAt(whole, t))));
    if (change > STRAIGHT * joint.radius) continue;
    if (at.get(from)?.some((member) => farEnd(member, from) === to)) continue;
    own.forEach((member, side) => {
      const atEnd = at.get([from, to][side]) as Member[];
      atEnd[atEnd.indexOf(member)] = whole;
      kept.delete(member);
    });
    kept.add(whole);
    count++;
    move = Math.max(move, change);
  }
  return [[...kept], count, move];
}

/** The pairs of members that come within `gap` of each other, and some that do not. */
function* neighbouringPairs(members: readonly Member[], gap: number): Generator<[Member, Member]> {
  const step = Math.max(gap, members.reduce((sum, member) => sum + lengthOf(member), 0) / members.length / 2);
  const grid = new PointGrid(2 * (step + gap));
  const owners: Member[] = [];
  for (const member of members) {
    const count = Math.ceil(lengthOf(member) / step);
    const points = Array.from({ length: count }, (_, i) =>
      lerp(member.from.center, member.to.center, (i + 0.5) / count),
    );
    for (const other of new Set(
      points.flatMap((point) => grid.near(point, step + gap)).map((index) => owners[index]),
    )) {
      yield [member, other];
    }
    for (const point of points) owners[grid.add(point)] = member;
  }
}

/** Axes cross if they pass within this share of the thinner radius. */
const CROSSING = 0.5;

export function splitCrossings(members: Member[], newId: () => string): Result {
  const thickest = members.reduce((most, member) => Math.max(most, radiusAt(member, 0.5)), 0);
  const stops = new Map<Member, Set<Joint>>();
  const grid = new PointGrid(2 * thickest);
  const made: Joint[] = [];
  const jointAt = (center: Vec3, radius: number): Joint => {
    const known = grid.near(center, radius).at(0);
    return known === undefined ? (made[grid.add(center)] = { id: newId(), center, radius }) : made[known];
  };
  const places = new Set<Joint>();
  for (const pair of neighbouringPairs(members, CROSSING * thickest)) {
    const [one, two] = pair;
    if ([one.from, one.to].some((end) => end === two.from || end === two.to)) continue;
    const fractions = closestOnSegments(one.from.center, one.to.center, two.from.center, two.to.center);
    const points = pair.map(({ from, to }, i) => lerp(from.center, to.center, fractions[i]));
    const radii = pair.map((member, i) => radiusAt(member, fractions[i]));
    if (distance(points[0], points[1]) > CROSSING * Math.min(...radii)) continue;
    const ends = pair.map(({ from, to }, i) =>
      [from, to].find((end) => distance(end.center, points[i]) < end.radius),
    );
    if (ends[0] && ends[1]) continue;
    const joint = ends[0] ?? ends[1] ?? jointAt(lerp(points[0], points[1], 0.5), Math.max(...radii));
    places.add(joint);
    pair.forEach(
      (member, i) => ends[i] ?? stops.set(member, (stops.get(member) ?? new Set<Joint>()).add(joint)),
    );
  }
  let move = 0;
  const split = members.flatMap((member) => {
    const { from, to } = member;
    const between = [...(stops.get(member) ?? [])].map((joint) => {
      const [t] = closestOnSegments(from.center, to.center, joint.center, joint.center);
      const radius = radiusAt(member, t);
      move = Math.max(move, distance(joint.center, lerp(from.center, to.center, t)));
      joint.radius = Math.max(joint.radius, radius);
      return { joint, t, radius };
    });
    const row = [
      { joint: from, radius: member.radii[0] },
      ...between.sort((a, b) => a.t - b.t),
      { joint: to, radius: member.radii[1] },
    ];
    return row
      .slice(1)
      .map((end, i): Member => ({ from: row[i].joint, to: end.joint, radii: [row[i].radius, end.radius] }));
  });
  return [distinct(split), places.size, move];
}
