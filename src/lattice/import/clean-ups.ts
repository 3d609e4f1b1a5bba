/**
 * The graph of an import while it is being cleaned. Each change gives the new members, and how many places it
 * changed.
 */
import { MAX_VALENCE } from '../../design/limits.ts';
import { PointGrid } from '../../math/point-grid.ts';
import { closestOnSegments } from '../../math/segment.ts';
import { distance, lerp, type Vec3 } from '../../math/vector.ts';

export interface Joint {
  readonly id: string;
  center: Vec3;
  radius: number;
}

export interface Member {
  readonly from: Joint;
  readonly to: Joint;
  /** The file's own radius halfway along, where it gives radii by beam. */
  readonly middle?: number;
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

/** Without members from a joint to itself, and with the thickest of any that join the same two. */
export function distinct(members: readonly Member[]): Member[] {
  const kept: Member[] = [];
  const places = new Map<Joint, Map<Joint, number>>();
  for (const member of members) {
    const { from, to } = member;
    if (from === to) continue;
    const place = places.get(from)?.get(to) ?? places.get(to)?.get(from);
    if (place === undefined)
      places.set(from, (places.get(from) ?? new Map<Joint, number>()).set(to, kept.push(member) - 1));
    else if ((member.middle ?? 0) > (kept[place].middle ?? 0)) kept[place] = member;
  }
  return kept;
}

type Result = [members: Member[], count: number];

const lengthOf = ({ from, to }: Member): number => distance(from.center, to.center);
const radiusAt = ({ from, to }: Member, t: number): number => from.radius + t * (to.radius - from.radius);

/** Makes one joint of the ends of each member for which `merge` returns one of them, shortest first. */
function contract(
  members: Member[],
  isDue: (a: Joint, b: Joint) => boolean,
  merge: (a: Joint, b: Joint) => Joint,
  most = Infinity,
): Result {
  for (let count = 0; ;) {
    const due = members.filter(({ from, to }) => isDue(from, to)).sort((a, b) => lengthOf(a) - lengthOf(b));
    if (due.length === 0) return [members, count];
    const neighbours = new Map(
      [...membersAt(members)].map(([joint, own]) => [joint, own.map((member) => farEnd(member, joint))]),
    );
    const heirs = new Map<Joint, Joint>();
    const heirOf = (joint: Joint): Joint => {
      for (let heir; (heir = heirs.get(joint));) joint = heir;
      return joint;
    };
    for (const { from, to } of due) {
      const [a, b] = [heirOf(from), heirOf(to)];
      if (a === b || !isDue(a, b)) continue;
      const around = new Set([a, b].flatMap((joint) => neighbours.get(joint) ?? []).map(heirOf));
      const valence = around.size - 2;
      // A part's last beam stays: without it the part would be gone.
      if (valence > most || (valence === 0 && most < Infinity)) continue;
      const kept = merge(a, b);
      heirs.set(kept === a ? b : a, kept);
      neighbours.set(kept, [...around]);
    }
    if (heirs.size === 0) return [members, count];
    count += heirs.size;
    members = distinct(
      members.map((member) => ({ ...member, from: heirOf(member.from), to: heirOf(member.to) })),
    );
  }
}

/** No beam joins a sphere to one inside it. The larger takes over the smaller's beams. */
export const absorbNested = (members: Member[]): Result =>
  contract(
    members,
    (a, b) => distance(a.center, b.center) <= Math.abs(a.radius - b.radius) * (1 + 1e-6),
    (a, b) => (a.radius >= b.radius ? a : b),
  );

/** A beam whose two spheres overlap has room for no fillet at a right angle. */
export function collapseShort(members: Member[]): Result {
  const weights = new Map<Joint, number>();
  const merge = (a: Joint, b: Joint): Joint => {
    const [one, two] = [weights.get(a) ?? 1, weights.get(b) ?? 1];
    weights.set(a, one + two);
    return Object.assign(a, {
      center: lerp(a.center, b.center, two / (one + two)),
      radius: Math.max(a.radius, b.radius),
    });
  };
  return contract(members, (a, b) => distance(a.center, b.center) < a.radius + b.radius, merge, MAX_VALENCE);
}

/** How far, as a share of its radius, the surface may move where a joint is taken out of a straight run. */
const STRAIGHT = 0.002;

export function mergeCollinear(members: Member[]): Result {
  const at = membersAt(members);
  const kept = new Set(members);
  let count = 0;
  for (const [joint, own] of at) {
    if (own.length !== 2) continue;
    const [from, to] = own.map((member) => farEnd(member, joint));
    const whole = { from, to };
    const [t] = closestOnSegments(from.center, to.center, joint.center, joint.center);
    const bow = (member: Member): number =>
      Math.abs((member.middle ?? radiusAt(member, 0.5)) - radiusAt(member, 0.5));
    const change =
      distance(joint.center, lerp(from.center, to.center, t)) + Math.abs(joint.radius - radiusAt(whole, t));
    if (change + bow(own[0]) + bow(own[1]) > STRAIGHT * joint.radius) continue;
    if (at.get(from)?.some((member) => farEnd(member, from) === to)) continue;
    own.forEach((member, side) => {
      const atEnd = at.get([from, to][side]) as Member[];
      atEnd[atEnd.indexOf(member)] = whole;
      kept.delete(member);
    });
    kept.add(whole);
    count++;
  }
  return [[...kept], count];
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
  const split = members.flatMap((member) => {
    const { from, to, middle } = member;
    const between = [...(stops.get(member) ?? [])];
    const row = [
      from,
      ...between.sort((a, b) => distance(a.center, from.center) - distance(b.center, from.center)),
      to,
    ];
    return between.length === 0
      ? member
      : row.slice(1).map((end, i) => ({
          from: row[i],
          to: end,
          middle: from.radius === to.radius ? middle : undefined,
        }));
  });
  return [distinct(split), places.size];
}
