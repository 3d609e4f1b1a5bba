/**
 * Gives beams their own radii beside hubs that are larger. A neck is a short waisted beam to an added hub, where
 * the file's cylinder or cone goes on with no crease.
 */
import type { Beam } from '../../design/design.ts';
import { MAX_BEAMS } from '../../design/limits.ts';
import { fitCouplings, isCrowded, leastCoupling, sizeCoupling } from '../../hub/fit.ts';
import { makeStub, type Stub } from '../../hub/stub.ts';
import { lerp, scale, subtract } from '../../math/vector.ts';
import { lengthOf, membersAt, radiusAt, type Joint, type Member } from './clean-ups.ts';

/** Radii that differ by less than this share are the same, as files round them. */
const SAME_RADIUS = 1e-4;
/** A smaller step, as a share of the radius, swells a beam by under 1.4%, which is not worth more beams. */
const SLIGHT_STEP = 0.02;
/** `midRadius` names a neck only if k² exceeds the difference of the squared radii. This keeps clear of that. */
const CLEARANCE = 1.25;
/** Finds a neck's length to within 0.4% of its beam's. */
const HALVINGS = 7;
/** A neck makes room for its neighbours' fillets, so a second round finds more necks, and shorter ones. */
const ROUNDS = 2;

type Side = 0 | 1;
const SIDES = [0, 1] as const;

/** How far from each end the added hubs lie. An end without a neck has none. */
type Lengths = readonly [number | undefined, number | undefined];

const jointOf = (member: Member, side: Side): Joint => (side === 0 ? member.from : member.to);
const otherSide = (side: Side): Side => (side === 0 ? 1 : 0);

/** By how much the hub is larger than the beam's own end. */
export function stepAt(member: Member, side: Side): number {
  const { radius } = jointOf(member, side);
  return member.radii[side] < radius * (1 - SAME_RADIUS) ? radius - member.radii[side] : 0;
}

const needsNeck = (member: Member, side: Side): boolean =>
  stepAt(member, side) > SLIGHT_STEP * member.radii[side];

const shareAt = (member: Member, side: Side, length: number): number =>
  side === 0 ? length / lengthOf(member) : 1 - length / lengthOf(member);

/** The stub from one end toward a hub on the member's axis, if there is one. */
function stubOf(member: Member, side: Side, length: number, far: number, middle?: number): Stub | undefined {
  const { center, radius } = jointOf(member, side);
  const whole = subtract(jointOf(member, otherSide(side)).center, center);
  const stub = makeStub(scale(whole, length / lengthOf(member)), radius, far, middle);
  return typeof stub === 'string' ? undefined : stub;
}

/** Without necks, a beam keeps its own radius in the middle if it can. */
function waistOf(member: Member): number | undefined {
  if (stepAt(member, 0) === 0 && stepAt(member, 1) === 0) return undefined;
  const { from, to } = member;
  const middle = radiusAt(member, 0.5);
  if (middle > ((from.radius + to.radius) / 2) * (1 - SAME_RADIUS)) return undefined;
  return stubOf(member, 0, lengthOf(member), to.radius, middle) && middle;
}

/** The part of a member from one end to an added hub, whose sphere it touches where the file's beam does. */
function neckOf(member: Member, side: Side, length: number): { stub: Stub; middle?: number } | undefined {
  const { radius } = jointOf(member, side);
  const far = radiusAt(member, shareAt(member, side, length));
  let middle: number | undefined;
  if (stepAt(member, side) > 0) {
    const slope = (far - member.radii[side]) / length;
    const loss = radius ** 2 - far ** 2;
    const kSquared = length ** 2 - loss - 2 * length * far * slope;
    if (!(kSquared > CLEARANCE * Math.abs(loss))) return undefined;
    middle = Math.sqrt((kSquared - loss) ** 2 / (4 * kSquared) + radius ** 2 - length ** 2 / 4);
  }
  const stub = stubOf(member, side, length, far, middle);
  return stub && { stub, middle };
}

/** The stubs at one hub as they now are, and the fillets that it has without necks. */
class Room {
  private readonly members: readonly Member[];
  private readonly stubs: Stub[];
  private readonly size: number;

  constructor(joint: Joint, members: readonly Member[], size: number) {
    this.members = members;
    this.stubs = members.map((member) => {
      const side = member.from === joint ? 0 : 1;
      const [length, far] = [lengthOf(member), jointOf(member, otherSide(side)).radius];
      // Nested hubs are merged by now, so a cone always exists.
      return (stubOf(member, side, length, far, waistOf(member)) ??
        stubOf(member, side, length, far)) as Stub;
    });
    this.size = fitCouplings(this.stubs, { size }).size;
  }

  /** Whether the hub keeps every fillet at its size, and every crease stays in the stub's near half. */
  takes(member: Member, stub: Stub | undefined): boolean {
    if (!stub) return false;
    const present = this.stubs[this.members.indexOf(member)];
    const others = this.stubs.filter((other) => other !== present);
    const keepsFillet = (other: Stub): boolean => {
      const least = leastCoupling(stub, other);
      return least === 1
        ? leastCoupling(present, other) === 1
        : least <= sizeCoupling(this.size, stub, other);
    };
    return others.every(keepsFillet) && !isCrowded(stub, others);
  }

  put(member: Member, stub: Stub): void {
    this.stubs[this.members.indexOf(member)] = stub;
  }
}

/** The shortest neck that the hub takes. One of half the beam would swell it as much as no neck does. */
function shortestNeck(member: Member, side: Side, room: Room): number | undefined {
  const fits = (length: number): boolean => room.takes(member, neckOf(member, side, length)?.stub);
  // A shorter one would end inside the hub's sphere.
  let [low, high] = [jointOf(member, side).radius + member.radii[side], lengthOf(member) / 2];
  if (low >= high || !fits(high)) return undefined;
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (low + high) / 2;
    if (fits(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** How far from this end the nearest added hub lies. */
const reachOf = (member: Member, lengths: Lengths, side: Side): number =>
  lengths[side] ?? lengthOf(member) - (lengths[otherSide(side)] as number);

/** Necks at both ends, or else at one, if they bring the beam nearer to the file's. */
function chooseNecks(member: Member, rooms: readonly Room[]): Lengths | undefined {
  const [first, second] = SIDES.map((side) =>
    needsNeck(member, side) ? shortestNeck(member, side, rooms[side]) : undefined,
  );
  const whole = lengthOf(member);
  // The added hubs must not overlap.
  if (first && second && whole - first - second > 2 * Math.max(...member.radii)) return [first, second];
  // What a neck adds goes with its length and the difference of the squared radii.
  const loss = SIDES.map((side) => jointOf(member, side).radius ** 2 - member.radii[side] ** 2);
  const [larger, smaller]: Side[] = loss[0] > loss[1] ? [0, 1] : [1, 0];
  const length = [first, second][larger];
  if (!length || !rooms[smaller].takes(member, neckOf(member, smaller, whole - length)?.stub))
    return undefined;
  return larger === 0 ? [length, undefined] : [undefined, length];
}

function planNecks(members: readonly Member[], size: number, most: number): Map<Member, Lengths> {
  const at = membersAt(members);
  const known = new Map<Joint, Room>();
  const roomAt = (joint: Joint): Room => {
    const room = known.get(joint) ?? new Room(joint, at.get(joint) as Member[], size);
    known.set(joint, room);
    return room;
  };
  const countOf = (lengths?: Lengths): number => lengths?.filter(Boolean).length ?? 0;
  const due = members.filter((member) => SIDES.some((side) => needsNeck(member, side)));
  const plan = new Map<Member, Lengths>();
  let spare = most - members.length;
  for (let round = 0; round < ROUNDS; round++) {
    for (const member of due) {
      if (spare <= 0) return plan;
      const rooms = [roomAt(member.from), roomAt(member.to)];
      const lengths = chooseNecks(member, rooms);
      const more = countOf(lengths) - countOf(plan.get(member));
      if (!lengths || more < 0 || more > spare) continue;
      spare -= more;
      plan.set(member, lengths);
      for (const side of SIDES)
        rooms[side].put(member, neckOf(member, side, reachOf(member, lengths, side))?.stub as Stub);
    }
  }
  return plan;
}

export interface Profiled {
  /** The hubs that the necks add. */
  readonly added: Joint[];
  readonly beams: Beam[];
  /** The step in radius at each neck. */
  readonly necks: number[];
  /** The largest step of each beam that needs a neck and has none there. */
  readonly swollen: number[];
}

/** The members as beams, at most `most` of them. Necks leave room for fillets of this size. */
export function profiled(
  members: readonly Member[],
  size: number,
  newId: () => string,
  most = MAX_BEAMS,
): Profiled {
  const plan = planNecks(members, size, most);
  const result: Profiled = { added: [], beams: [], necks: [], swollen: [] };
  const join = (from: Joint, to: Joint, midRadius?: number): void => {
    result.beams.push({ from: from.id, to: to.id, ...(midRadius !== undefined && { midRadius }) });
  };
  for (const member of members) {
    const { from, to } = member;
    const lengths = plan.get(member);
    const bare = SIDES.filter((side) => needsNeck(member, side) && !lengths?.[side]);
    if (bare.length > 0) result.swollen.push(Math.max(...bare.map((side) => stepAt(member, side))));
    if (!lengths) {
      join(from, to, waistOf(member));
      continue;
    }
    const hubs = SIDES.filter((side) => lengths[side]).map((side): Joint => {
      const t = shareAt(member, side, reachOf(member, lengths, side));
      result.necks.push(stepAt(member, side));
      return { id: newId(), center: lerp(from.center, to.center, t), radius: radiusAt(member, t) };
    });
    const [near, far] = SIDES.map((side) => neckOf(member, side, reachOf(member, lengths, side))?.middle);
    result.added.push(...hubs);
    join(from, hubs[0], near);
    if (hubs.length === 2) join(hubs[0], hubs[1]);
    join(hubs[hubs.length - 1], to, far);
  }
  return result;
}
