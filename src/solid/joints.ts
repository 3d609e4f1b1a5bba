/** From a hub of the lattice and the design's fillet rules to the joint that the geometry solves. */
import {
  sameAngle,
  type AngleRule,
  type Design,
  type Fillets,
  type FootSize,
  type PairOverride,
} from '../design/design.ts';
import { DesignError, explainBeamFault, quote } from '../design/errors.ts';
import { MAX_VALENCE } from '../design/limits.ts';
import type { Joint } from '../hub/active-set.ts';
import type { Progress } from '../hub/batches.ts';
import { couplingOf } from '../hub/fillet.ts';
import { fitCouplings, isCrowded, reachAlong, type FilletRequest, type Fit } from '../hub/fit.ts';
import { fitFoot, type FittedFoot, type FootRequest } from '../hub/foot.ts';
import type { Shortfall, SizeForRadius } from '../hub/size-for-radius.ts';
import { makeStub, profileOf, type Stub } from '../hub/stub.ts';
import { graded } from '../lattice/grade.ts';
import type { Link, Network } from '../lattice/network.ts';
import { angleBetween, clamp, subtract, type Vec3 } from '../math/vector.ts';
import { SizeLibrary } from './shapes.ts';

/** Before it has couplings. */
export interface BareHub extends Omit<Joint, 'M'> {
  readonly key: number;
}

export interface FittedJoint extends Joint, Fit {
  readonly request: FilletRequest;
  /** Under a rule that names a radius, if this hub falls short of it. */
  readonly shortfall?: Shortfall;
  /** If the hub stands in a wall. The fields above leave its spokes out. */
  readonly foot?: FittedFoot;
}

/** What the geometry solves. */
export const solvedJoint = (joint: FittedJoint): Joint => joint.foot?.joint ?? joint;

/** The most of a beam that its foot takes, and in radii, the bare beam that it leaves to the far hub's blends. */
const [MOST_BORROWED, BARE_BEAM] = [0.8, 0.4];

export function stubOf(network: Network, key: number, link: Link): Stub {
  const [hub, far] = [network.hub(key), network.hub(link.to)];
  const stub = makeStub(subtract(far.center, hub.center), hub.radius, far.radius, link.midRadius);
  if (typeof stub === 'string') {
    throw new DesignError(
      'lattice',
      `between ${quote(hub.id)} and ${quote(far.id)}, ${explainBeamFault(stub)}`,
    );
  }
  return stub;
}

export class Joints {
  readonly network: Network;
  /** Overrides that name no two stubs of the lattice as it now is. */
  readonly dormant: PairOverride[] = [];
  /** Likewise, sizes of feet that are not there. */
  readonly dormantFeet: FootSize[] = [];
  /** Under a rule that names a radius. */
  readonly sizes?: SizeLibrary;
  private readonly fillets: Fillets;
  private readonly sizeAt: (point: Vec3) => number;
  private readonly footSizes = new Map<number, number>();
  /** By hub key, then by the two links' indices. */
  private readonly overrides = new Map<number, Map<number, PairOverride>>();

  /** `known` holds sizes that were found for an earlier design. */
  constructor(network: Network, { lattice, fillets }: Design, known?: SizeLibrary) {
    const rule = fillets.default;
    this.network = network;
    this.fillets = fillets;
    this.sizeAt = rule !== 'sharp' && 'size' in rule ? graded(lattice, rule.size, rule.grade) : () => 0;
    if (rule !== 'sharp' && 'radius' in rule) {
      this.sizes = known?.suits(rule.radius, network.hubCount) ? known : new SizeLibrary(rule.radius);
    }
    for (const foot of fillets.footSizes ?? []) {
      const key = network.keyOf(foot.hub);
      if (key !== undefined && network.footing(key)) this.footSizes.set(key, foot.size);
      else this.dormantFeet.push(foot);
    }
    for (const pair of fillets.pairs) {
      const key = network.keyOf(pair.hub);
      const links = key === undefined ? [] : network.links(key);
      const [i, j] = pair.toward
        .map((id) => network.keyOf(id))
        .map((far) => links.findIndex(({ to }) => to === far));
      if (key === undefined || i < 0 || j < 0) {
        this.dormant.push(pair);
        continue;
      }
      const ofHub = this.overrides.get(key) ?? new Map<number, PairOverride>();
      this.overrides.set(key, ofHub.set(i * MAX_VALENCE + j, pair).set(j * MAX_VALENCE + i, pair));
    }
  }

  /** Whether the rules that hold everywhere give no fillet. */
  get isSharp(): boolean {
    return (
      this.fillets.default === 'sharp' &&
      !this.fillets.angles?.length &&
      typeof this.fillets.feet !== 'object'
    );
  }

  overriddenHubs(): Iterable<number> {
    return [...this.overrides.keys(), ...this.footSizes.keys()];
  }

  hasOwnFootSize(key: number): boolean {
    return this.footSizes.has(key);
  }

  overrideOf(key: number, i: number, j: number): PairOverride | undefined {
    return this.overrides.get(key)?.get(i * MAX_VALENCE + j);
  }

  /** In degrees, between two of a hub's links: what like pairs have in common. */
  nominalAngle(key: number, one: Link, two: Link): number {
    const direction = ({ to, nominal }: Link): Vec3 =>
      nominal ?? subtract(this.network.hub(to).center, this.network.hub(key).center);
    return (angleBetween(direction(one), direction(two)) * 180) / Math.PI;
  }

  /** The β that the design names for a pair; undefined where it follows from the hub's size. */
  betaFor(key: number, i: number, j: number, links = this.network.links(key)): number | null | undefined {
    const { default: rule } = this.fillets;
    const named = this.namedFor(key, i, j, links);
    if (named) return named.beta;
    return rule === 'sharp' ? null : 'beta' in rule ? rule.beta : undefined;
  }

  private namedFor(
    key: number,
    i: number,
    j: number,
    links: readonly Link[],
  ): PairOverride | AngleRule | undefined {
    const { angles } = this.fillets;
    const angle = angles?.length ? this.nominalAngle(key, links[i], links[j]) : NaN;
    return this.overrideOf(key, i, j) ?? angles?.find((like) => sameAngle(like.angle, angle));
  }

  bareHub(key: number): BareHub {
    const { network } = this;
    const hub = network.hub(key);
    const links = network.links(key);
    if (links.length > MAX_VALENCE) {
      throw new DesignError(
        'lattice',
        `${links.length} beams meet at ${quote(hub.id)}, and the limit is ${MAX_VALENCE}`,
      );
    }
    return { key, radius: hub.radius, stubs: links.map((link) => stubOf(network, key, link)) };
  }

  /** The hub's stubs, in the order of its links, with the couplings that fit. */
  at(key: number): FittedJoint {
    const [joint] = this.fitEach([this.bareHub(key)]);
    return joint;
  }

  /** The same for many hubs. */
  *fitEach(hubs: readonly BareHub[], onProgress?: Progress): Generator<FittedJoint> {
    const sizes = this.sizes?.sizesFor(hubs, onProgress);
    for (let i = 0; i < hubs.length; i++) {
      const joint = this.fit(hubs[i], sizes?.[i]);
      yield this.network.hasFootings ? this.amongFeet(hubs[i].key, joint) : joint;
    }
  }

  /** How much of a beam a foot may take: what the blends of the hub at its other end leave free, and at least half. */
  private footShare(foot: number, far: number, farJoint: () => Joint): number {
    const { network } = this;
    if (network.footing(far) || !network.footing(foot)?.mayBorrowFrom(far)) return 0.5;
    const { stubs, M } = farJoint();
    const i = network.links(far).findIndex(({ to }) => to === foot);
    const own = stubs[i];
    if (!['cylinder', 'cone'].includes(profileOf(own)) || isCrowded(own, stubs)) return 0.5;
    const reaches = stubs.map((other, j) => (j === i ? 0 : reachAlong(own, other, M[i * stubs.length + j])));
    const taken = Math.max(own.radius, ...reaches) + BARE_BEAM * own.radius;
    return clamp(1 - taken / own.length, 0.5, MOST_BORROWED);
  }

  /** The joint with its beams shared out anew, and with its foot if it stands in a wall. */
  private amongFeet(key: number, joint: FittedJoint): FittedJoint {
    const { network } = this;
    const footing = network.footing(key);
    const links = network.links(key);
    const unfooted = (far: number): Joint => {
      const hub = this.bareHub(far);
      return this.fit(hub, this.sizes?.sizesFor([hub])[0]);
    };
    const stubs = joint.stubs.map((stub, i) => {
      const { to } = links[i];
      const share = footing
        ? this.footShare(key, to, () => unfooted(to))
        : 1 - this.footShare(to, key, () => joint);
      return share === stub.share ? stub : { ...stub, share };
    });
    if (!footing) return { ...joint, stubs };
    // A foot is smooth if its size holds between its beams too, so only a pair's own β or an angle's goes before that.
    const coupling = (i: number, j: number): number | undefined => {
      const named = this.namedFor(key, i, j, links);
      return named && couplingOf(named.beta);
    };
    const foot = fitFoot({ radius: joint.radius, stubs }, footing, this.footRequest(key), coupling);
    if (!foot.fit) return { ...joint, stubs, foot };
    return { radius: joint.radius, stubs, request: { size: foot.size, coupling }, ...foot.fit, foot };
  }

  private footRequest(key: number): FootRequest {
    const own = this.footSizes.get(key);
    const { feet, default: rule } = this.fillets;
    if (own !== undefined) return { size: own };
    if (feet) return feet === 'sharp' ? { size: 0 } : feet;
    return rule === 'sharp' || 'size' in rule ? { size: this.sizeAt(this.network.hub(key).center) } : rule;
  }

  private fit({ key, stubs }: BareHub, byRadius?: SizeForRadius): FittedJoint {
    const hub = this.network.hub(key);
    const links = this.network.links(key);
    const request: FilletRequest = {
      size: byRadius?.size ?? this.sizeAt(hub.center),
      coupling: (i, j) => {
        const beta = this.betaFor(key, i, j, links);
        return beta === undefined ? undefined : couplingOf(beta);
      },
    };
    const { M, size, reduced } = fitCouplings(stubs, request);
    const followsRule = (i: number, j: number): boolean =>
      j < i && M[i * stubs.length + j] < 1 && this.betaFor(key, i, j, links) === undefined;
    const fallsShort = byRadius?.shortfall && stubs.some((_, i) => stubs.some((_, j) => followsRule(i, j)));
    const shortfall = fallsShort ? byRadius.shortfall : undefined;
    return { radius: hub.radius, stubs, request, M, size, reduced, shortfall };
  }
}

export const isReduced = ({ size, request, reduced, shortfall, foot }: FittedJoint): boolean =>
  size < request.size || reduced.length > 0 || shortfall !== undefined || foot?.isReduced === true;
